lib_sources += files(
  'byte-queue.c',
  'display-pace.c',
  'virtual-card.c',
  'virtual-client.c',
  'virtual-clock.c',
  'virtual-display.c',
  'virtual-operations.c',
  'virtual-store.c',
  'virtual-terminal.c',
  'virtual-wire.c',
  'wire-faults.c',
)
