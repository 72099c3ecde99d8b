suites += [
  'run',
]
