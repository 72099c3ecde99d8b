suites += [
  'connect',
  'flow',
]
