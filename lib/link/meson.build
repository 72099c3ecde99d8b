lib_sources += files(
  'virtual-display.c',
  'virtual-port.c',
  'virtual-wire.c',
)
