lib_sources += files(
  'binding-code.c',
  'binding.c',
  'bundle.c',
  'ledger.c',
  'preview.c',
)
