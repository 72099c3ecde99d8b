ui_sources += files(
  'command-form.c',
  'command-list.c',
  'completion.c',
  'player.c',
  'script-drafts.c',
  'script-editor.c',
  'script-files.c',
  'scripts-page.c',
  'sidebar.c',
  'source.c',
  'store-bar.c',
)
