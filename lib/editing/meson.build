lib_sources += files(
  'arrange.c',
  'clipboard.c',
  'drag.c',
  'links.c',
  'retarget.c',
  'sheet.c',
  'snap.c',
)
