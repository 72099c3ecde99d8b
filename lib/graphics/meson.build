lib_sources += files(
  'adjust.c',
  'face.c',
  'lettering.c',
  'picture-files.c',
  'picture-gif.c',
  'picture-png.c',
  'picture.c',
  'reading.c',
  'shapes.c',
  'surface.c',
  'typeface.c',
)
