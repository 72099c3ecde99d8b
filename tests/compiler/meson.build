suites += [
  'behaviour',
  'fonts',
  'pictures',
  'problems',
  'widgets',
]
