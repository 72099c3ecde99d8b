cli_sources = files(
  'main.c',
  'output.c',
)

apsis_cli = executable('apsis-cli', cli_sources, dependencies: apsis_dep, install: true)
