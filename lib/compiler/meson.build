lib_sources += files(
  'assets/kinds.c',
)
