suites += [
  'fonts',
  'pictures',
]
