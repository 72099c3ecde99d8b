suites += [
  'behaviour',
  'copies',
  'editing',
  'fonts',
  'pictures',
  'problems',
  'widgets',
]
