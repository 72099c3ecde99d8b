support_sources = files(
  'case-steps.c',
  'cases.c',
  'child.c',
  'designs.c',
  'displays.c',
  'lcdd.c',
  'rig.c',
  'running.c',
  'support.c',
)
