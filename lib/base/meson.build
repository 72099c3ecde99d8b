lib_sources += files(
  'bytes.c',
  'files.c',
  'i18n.c',
  'text.c',
)
