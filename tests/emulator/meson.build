suites += [
  'glk',
  'gtt',
  'properties',
  'stepper',
]
