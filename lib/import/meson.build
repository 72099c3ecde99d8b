lib_sources += files(
  'xml.c',
)
