cli_sources = files(
  'convert.c',
  'emulate.c',
  'image.c',
  'main.c',
  'models.c',
  'output.c',
  'play.c',
  'port.c',
  'probe.c',
  'project.c',
  'script.c',
)

apsis_cli = executable('apsis-cli', cli_sources, dependencies: apsis_dep, install: true)
