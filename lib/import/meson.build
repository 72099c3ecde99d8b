lib_sources += files(
  'designer-actions.c',
  'designer-assets.c',
  'designer-controls.c',
  'designer-guesses.c',
  'designer-widgets.c',
  'designer.c',
  'flash-import.c',
  'import.c',
  'mts.c',
  'xml.c',
)
