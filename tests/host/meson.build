suites += [
  'host',
]
