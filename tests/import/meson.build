suites += [
  'import',
]
