suites += [
  'script',
]
