ui_sources += files(
  'compilation.c',
  'draft.c',
  'instance-path.c',
  'named-actions.c',
  'recent.c',
  'recovery.c',
  'reveal.c',
  'settings.c',
  'steps.c',
  'title.c',
  'unsaved.c',
  'workspace.c',
)
