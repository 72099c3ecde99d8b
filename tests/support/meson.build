support_sources = files(
  'case-steps.c',
  'cases.c',
  'child.c',
  'designs.c',
  'running.c',
  'support.c',
)
