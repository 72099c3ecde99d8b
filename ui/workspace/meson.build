ui_sources += files(
  'named-actions.c',
  'recent.c',
  'recovery.c',
  'scratch.c',
  'settings.c',
  'title.c',
  'workspace.c',
)
