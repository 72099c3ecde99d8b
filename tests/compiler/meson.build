suites += [
  'behaviour',
  'examples',
  'problems',
  'widgets',
]
