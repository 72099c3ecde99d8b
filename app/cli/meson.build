apsis_cli = executable(
  'apsis-cli',
  'main.c',
  'output.c',
  dependencies: apsis_dep,
  install: true,
)
