suites += [
  'in-process',
  'serial',
  'tcp',
]
