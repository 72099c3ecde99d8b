lib_sources += files(
  'virtual-display.c',
  'virtual-port.c',
  'virtual-store.c',
  'virtual-wire.c',
)
