suites += [
  'deploy',
  'evidence',
  'interrupted',
  'ownership',
  'quirks',
  'sync',
]
