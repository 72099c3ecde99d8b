cli_sources = files(
  'design/check-command.c',
  'design/convert-command.c',
  'design/editions-command.c',
  'design/export-command.c',
  'design/icon-command.c',
  'design/import-command.c',
  'design/new-command.c',
  'design/render-command.c',
  'design/texts-command.c',
  'display/deploy-command.c',
  'display/files-command.c',
  'display/probe-command.c',
  'display/selftest-command.c',
  'display/send-command.c',
  'display/settings-command.c',
  'display/store-command.c',
  'display/sync-command.c',
  'display/upgrade-command.c',
  'main.c',
  'offline/emulate-command.c',
  'offline/image-command.c',
  'offline/models-command.c',
  'offline/play-command.c',
  'offline/reference-command.c',
  'offline/script-command.c',
  'output.c',
  'port.c',
  'process.c',
  'project.c',
  'running/input-lines.c',
  'running/live-project.c',
  'running/monitor-command.c',
  'running/set-command.c',
  'running/test-command.c',
  'running/typed-steps.c',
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
