lib_sources += files(
  'events.c',
  'host.c',
)
