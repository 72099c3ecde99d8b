suites += [
  'i2c i2c-shim.c',
  'in-process',
  'serial',
  'tcp',
]
