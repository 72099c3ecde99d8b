suites += [
  'base',
  'csv',
]
