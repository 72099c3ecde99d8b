suites += [
  'connect',
  'flow',
  'supervision',
]
