suites += [
  'virtual-wire',
]
