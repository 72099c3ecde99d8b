suites += [
  'backups',
  'checks',
  'files',
  'glk-replies changed-bytes.c noisy-jobs.c',
  'gtt-replies changed-bytes.c noisy-jobs.c',
  'noise noisy-jobs.c',
  'settings',
]
