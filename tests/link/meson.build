suites += [
  'checks rig.c',
  'connect rig.c',
  'deploy',
  'files rig.c',
  'flow rig.c',
  'serial',
  'settings rig.c',
  'sync',
  'virtual-run',
  'virtual-wire',
]
