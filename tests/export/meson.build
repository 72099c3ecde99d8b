suites += [
  'host-code',
]
