lib_sources += files(
  'card-image.c',
  'code/arduino.c',
  'code/c-code.c',
  'code/c-runtime.c',
  'code/code-names.c',
  'code/python-code.c',
  'code/template.c',
  'export.c',
  'folder.c',
  'report/html.c',
  'report/report-widgets.c',
  'report/report.c',
)
