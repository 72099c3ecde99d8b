lib_sources += files(
  'bitmap.c',
  'flash.c',
  'font.c',
  'gtt-files.c',
  'image.c',
  'mgf.c',
  'script-file.c',
  'storage-folder.c',
  'storage.c',
)
