suites += [
  'glk',
  'gtt',
]
