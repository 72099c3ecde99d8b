suites += [
  'gtt-files',
  'glk-files',
]
