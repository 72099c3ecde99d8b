suites += [
  'behaviour',
  'conditions',
  'examples',
  'problems',
  'variables',
  'widgets',
]
