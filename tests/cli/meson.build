suites += [
  'emulate',
  'streams',
]
