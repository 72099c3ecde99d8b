suites += [
  'models',
]
