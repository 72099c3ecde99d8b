ui_sources += files(
  'command-form.c',
  'command-list.c',
  'completion.c',
  'drafts.c',
  'editor.c',
  'files.c',
  'player.c',
  'scripts-page.c',
  'sidebar.c',
  'source.c',
)
