suites += [
  'glk',
]
