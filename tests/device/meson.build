suites += [
  'checks',
  'files',
  'settings',
]
