lib_sources += files(
  'connection-jobs.c',
  'connection.c',
  'driver.c',
  'follow.c',
  'run.c',
  'settling.c',
  'signal.c',
  'worker.c',
)
