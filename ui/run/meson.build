ui_sources += files(
  'run-page.c',
  'value-row.c',
)
