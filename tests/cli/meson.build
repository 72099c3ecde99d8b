suites += [
  'streams',
]
