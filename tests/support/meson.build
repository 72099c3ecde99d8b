support_sources = files(
  'case-steps.c',
  'cases.c',
  'support.c',
)
