lib_sources += files(
  'code.c',
  'formats.c',
  'linker.c',
  'packing.c',
  'phrases.c',
  'program.c',
  'term.c',
  'trial.c',
)
