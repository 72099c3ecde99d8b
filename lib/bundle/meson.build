lib_sources += files(
  'binding.c',
  'bundle.c',
  'ledger.c',
  'preview.c',
)
