lib_sources += files(
  'model-file.c',
  'model.c',
  'target.c',
)
