lib_sources += files(
  'c-code.c',
  'c-tables.c',
  'card-image.c',
  'events.c',
  'export.c',
  'folder.c',
  'form.c',
  'host.c',
  'plan.c',
  'python-code.c',
  'report-widgets.c',
  'report.c',
)
