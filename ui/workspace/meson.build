ui_sources += files(
  'actions.c',
  'dialogs.c',
  'live.c',
  'settings.c',
  'title.c',
  'workspace.c',
)
