suites += [
  'recorder',
  'run',
]
