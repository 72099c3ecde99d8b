lib_sources += files(
  'descriptor.c',
  'ports.c',
  'transport-device.c',
  'transport-i2c.c',
  'transport-in-process.c',
  'transport-open.c',
  'transport-serial.c',
  'transport-tcp.c',
  'transport-terminal.c',
  'transport.c',
)
