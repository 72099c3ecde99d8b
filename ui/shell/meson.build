ui_sources += files(
  'application.c',
  'example-card.c',
  'examples.c',
  'file-bar.c',
  'manual.c',
  'pages.c',
  'welcome.c',
  'window.c',
)
