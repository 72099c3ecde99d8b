lib_sources += files(
  'code.c',
  'formats.c',
  'linker.c',
  'packing.c',
  'program.c',
  'term.c',
  'trial.c',
)
