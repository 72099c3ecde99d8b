suites += [
  'emulate',
  'example-scenarios',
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
