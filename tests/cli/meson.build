suites += [
  'emulate',
  'export',
  'failures',
  'limits',
  'live',
  'project',
  'streams',
]
