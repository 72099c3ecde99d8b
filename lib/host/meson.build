lib_sources += files(
  'events.c',
  'host-outputs.c',
  'host.c',
  'named-values.c',
  'orders.c',
  'scenario.c',
  'screen-match.c',
  'state-picture.c',
)
