ui_sources += files(
  'recording-bar.c',
  'run-page.c',
  'value-row.c',
)
