ui_sources += files(
  'deploy-dialog.c',
  'deploy-report.c',
  'edition-chooser.c',
  'errors-dialog.c',
  'export-dialog.c',
  'find-dialog.c',
  'import-dialog.c',
  'model-list.c',
  'new-dialog.c',
  'retarget-dialog.c',
  'upgrade-dialog.c',
)
