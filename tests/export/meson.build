suites += [
  'host-code',
  'host',
]
