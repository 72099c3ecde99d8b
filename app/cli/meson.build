cli_sources = files(
  'convert.c',
  'emulate.c',
  'export.c',
  'image.c',
  'live.c',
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
