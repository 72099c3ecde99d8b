lib_sources += files(
  'adjust.c',
  'face.c',
  'glass-text.c',
  'lettering.c',
  'picture-files.c',
  'picture-gif.c',
  'picture-png.c',
  'picture.c',
  'shapes.c',
  'surface.c',
  'typeface.c',
)
