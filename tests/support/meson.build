support_sources = files(
  'case-steps.c',
  'cases.c',
  'child.c',
  'designs.c',
  'displays.c',
  'lcdd.c',
  'running.c',
  'support.c',
)
