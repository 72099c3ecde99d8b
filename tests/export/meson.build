suites += [
  'arduino',
  'host-code',
  'python-ports',
  'vectors',
]
