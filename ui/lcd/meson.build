ui_sources += files(
  'lcd-tile.c',
  'lcd.c',
)
