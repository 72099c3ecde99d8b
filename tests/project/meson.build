suites += [
  'project',
]
