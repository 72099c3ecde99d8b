suites += [
  'deploy',
  'sync',
]
