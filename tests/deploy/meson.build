suites += [
  'deploy',
  'interrupted',
  'ownership',
  'sync',
]
