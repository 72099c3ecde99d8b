ui_sources += files(
  'glass.c',
  'keypad.c',
  'run-page.c',
  'target-chooser.c',
  'unit.c',
  'value-row.c',
  'virtual-view.c',
  'virtual-window.c',
)
