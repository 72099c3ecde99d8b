suites += [
  'emulate',
  'export',
  'live',
  'project',
  'streams',
]
