ui_sources += files(
  'compilation.c',
  'draft.c',
  'named-actions.c',
  'recent.c',
  'recovery.c',
  'settings.c',
  'title.c',
  'unsaved.c',
  'workspace.c',
)
