suites += [
  'emulate',
  'project',
  'streams',
]
