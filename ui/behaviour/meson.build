ui_sources += files(
  'behaviour-page.c',
  'map-view.c',
  'variable-table.c',
)
