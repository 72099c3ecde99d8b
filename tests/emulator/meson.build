suites += [
  'glk',
  'gtt',
  'properties',
  'stepper',
  'vendor-card',
]
