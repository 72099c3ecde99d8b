suites += [
  'glk-files',
  'gtt-files',
]
