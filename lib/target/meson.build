lib_sources += files(
  'model-file.c',
  'model.c',
  'quirks.c',
  'target.c',
)
