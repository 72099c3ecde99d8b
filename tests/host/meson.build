suites += [
  'glass',
  'host',
  'readings',
]
