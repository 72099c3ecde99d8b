lib_sources += files(
  'card-image.c',
  'code/c-code.c',
  'code/c-tables.c',
  'code/code-names.c',
  'code/python-code.c',
  'code/template.c',
  'export.c',
  'folder.c',
  'report/html.c',
  'report/report-widgets.c',
  'report/report.c',
)
