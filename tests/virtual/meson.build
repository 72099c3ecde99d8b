suites += [
  'wire',
]
