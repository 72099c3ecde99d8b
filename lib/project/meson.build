lib_sources += files(
  'carry.c',
  'document.c',
  'expression-names.c',
  'json-read.c',
  'json-write.c',
  'kind.c',
  'node.c',
  'project-target.c',
  'script-names.c',
  'sources.c',
  'tree.c',
)
