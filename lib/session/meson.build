lib_sources += files(
  'connection-jobs.c',
  'connection.c',
  'driver.c',
  'follow.c',
  'run.c',
  'signal.c',
  'worker.c',
)
