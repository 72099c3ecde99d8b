suites += [
  'behaviour',
  'copies',
  'editing',
  'examples',
  'fonts',
  'pictures',
  'problems',
  'widgets',
]
