support_sources = files(
  'case-steps.c',
  'cases.c',
  'child.c',
  'designs.c',
  'displays.c',
  'running.c',
  'support.c',
)
