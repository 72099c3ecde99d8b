support_sources = files(
  'case-steps.c',
  'cases.c',
  'designs.c',
  'support.c',
)
