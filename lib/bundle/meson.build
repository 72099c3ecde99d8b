lib_sources += files(
  'binding.c',
  'bundle.c',
  'preview.c',
)
