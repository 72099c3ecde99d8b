lib_sources += files(
  'shapes.c',
)
