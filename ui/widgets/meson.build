ui_sources += files(
  'dialogs.c',
  'glass.c',
  'keypad.c',
  'labels.c',
  'lcd-tile.c',
  'lcd.c',
  'list-rows.c',
  'pixel-view.c',
  'target-chooser.c',
  'toasts.c',
  'unit.c',
)
