ui_sources += files(
  'deploy-dialog.c',
  'export-dialog.c',
  'import-dialog.c',
  'model-list.c',
  'new-dialog.c',
  'project-dialogs.c',
  'retarget-dialog.c',
)
