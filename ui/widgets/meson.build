ui_sources += files(
  'dialogs.c',
  'glass.c',
  'keypad.c',
  'lcd-tile.c',
  'lcd.c',
  'pixel-view.c',
  'rows.c',
  'target-chooser.c',
  'unit.c',
)
