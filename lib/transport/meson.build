lib_sources += files(
  'ports.c',
  'transport-serial.c',
  'transport-terminal.c',
  'transport.c',
)
