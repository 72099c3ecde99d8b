lib_sources += files(
  'code.c',
  'formats.c',
  'linker.c',
  'program.c',
  'term.c',
  'trial.c',
)
