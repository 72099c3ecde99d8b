suites += [
  'emulate',
  'export',
  'failures',
  'limits',
  'live',
  'overwriting',
  'project',
  'scenarios',
  'streams',
  'texts',
]
