suites += [
  'virtual-run',
  'deploy',
  'link',
  'serial',
  'sync',
  'virtual-wire',
]
