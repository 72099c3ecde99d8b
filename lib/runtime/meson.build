lib_sources += files(
  'arithmetic.c',
  'controls.c',
  'effects.c',
  'fitting.c',
  'image-reader.c',
  'messages.c',
  'navigation.c',
  'painter.c',
  'runtime.c',
  'stack-machine.c',
  'supervision.c',
)
