suites += [
  'base',
]
