lib_sources += files(
  'glk-device-rows.c',
  'glk-drawing-rows.c',
  'glk-file-rows.c',
  'glk-groups.c',
  'glk-input-rows.c',
  'glk-text-rows.c',
)
