suites += [
  'copies',
  'editing',
]
