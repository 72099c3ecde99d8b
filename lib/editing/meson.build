lib_sources += files(
  'arrange.c',
  'clipboard.c',
  'drag.c',
  'layout.c',
  'links.c',
  'retarget.c',
  'sheet.c',
  'snap.c',
)
