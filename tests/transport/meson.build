suites += [
  'serial',
]
