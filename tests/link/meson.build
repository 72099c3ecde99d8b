suites += [
  'virtual-run',
  'virtual-wire',
]
