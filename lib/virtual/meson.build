lib_sources += files(
  'virtual-client.c',
  'virtual-clock.c',
  'virtual-display.c',
  'virtual-store.c',
  'virtual-terminal.c',
  'virtual-wire.c',
)
