support_sources = files(
  'bench-rig.c',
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
