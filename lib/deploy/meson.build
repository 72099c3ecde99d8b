lib_sources += files(
  'deploy-plan.c',
  'deploy.c',
  'patch.c',
  'pull.c',
  'sync-glk.c',
  'sync-gtt.c',
  'sync.c',
)
