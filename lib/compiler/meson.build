lib_sources += files(
  'assets/cache.c',
  'assets/characters.c',
  'assets/coded-font.c',
  'assets/families.c',
  'assets/font-file.c',
  'assets/font-source.c',
  'assets/glyph-maker.c',
  'assets/image-source.c',
  'assets/image.c',
  'assets/kinds.c',
  'assets/mgf.c',
  'assets/touch-ups.c',
)
