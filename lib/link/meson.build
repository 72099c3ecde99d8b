lib_sources += files(
  'baud.c',
  'flow.c',
  'inbox.c',
  'line.c',
  'link.c',
  'probe.c',
  'query.c',
  'traffic.c',
)
