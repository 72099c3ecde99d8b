ui_sources += files(
  'dialogs.c',
  'glass.c',
  'keypad.c',
  'labels.c',
  'lcd-tile.c',
  'lcd.c',
  'pixel-view.c',
  'rows.c',
  'target-chooser.c',
  'toasts.c',
  'unit.c',
)
