suites += [
  'gtt-files',
]
