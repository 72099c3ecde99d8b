lib_sources += files(
  'code.c',
  'formats.c',
  'image-packer.c',
  'linker.c',
  'packing.c',
  'phrases.c',
  'program.c',
  'table.c',
  'term.c',
  'trial.c',
)
