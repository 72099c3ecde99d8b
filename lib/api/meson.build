lib_sources += files(
  'design.c',
  'panel.c',
  'simulator.c',
)
