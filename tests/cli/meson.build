suites += [
  'emulate',
  'export',
  'limits',
  'live',
  'project',
  'streams',
]
