suites += [
  'glk',
  'gtt',
  'properties',
]
