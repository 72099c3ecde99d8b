cli_sources = files(
  'convert.c',
  'deploy.c',
  'design/editions.c',
  'design/texts.c',
  'emulate.c',
  'export.c',
  'files.c',
  'icon.c',
  'image.c',
  'import.c',
  'main.c',
  'models.c',
  'output.c',
  'play.c',
  'port.c',
  'probe.c',
  'process.c',
  'project.c',
  'reference.c',
  'running/input-lines.c',
  'running/live.c',
  'running/monitor.c',
  'running/set.c',
  'running/test.c',
  'running/typed-steps.c',
  'script.c',
  'selftest.c',
  'send.c',
  'settings.c',
  'storing/put-converted.c',
  'storing/put-upgrade.c',
  'sync.c',
)

apsis_cli = executable(
  'apsis-cli',
  cli_sources,
  c_pch: '../../lib/pch/gio-pch.h',
  dependencies: apsis_dep,
  link_whole: libapsis_private,
  install: true,
)

install_data('completion.bash', rename: 'apsis-cli', install_dir: get_option('datadir') / 'bash-completion/completions')
if meson.can_run_host_binaries()
  custom_target(
    output: 'apsis-cli.1',
    command: [apsis_cli, 'reference', 'man', '-o', '@OUTPUT@'],
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
