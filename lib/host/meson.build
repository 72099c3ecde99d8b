lib_sources += files(
  'events.c',
  'host-outputs.c',
  'host.c',
  'named-values.c',
  'orders.c',
  'state-picture.c',
)
