ui_sources += files(
  'application.c',
  'example-card.c',
  'examples.c',
  'file-bar.c',
  'manual.c',
  'no-project.c',
  'pages.c',
  'welcome.c',
  'window.c',
)
