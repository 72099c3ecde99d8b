suites += [
  'glass ../support/panels.c ../support/random-projects.c',
  'host ../support/panels.c',
]
