lib_sources += files(
  'bytes.c',
  'csv-numbers.c',
  'csv.c',
  'files.c',
  'heap.c',
  'i18n.c',
  'inputs.c',
  'json-tree.c',
  'text.c',
  'writing.c',
)
