ui_sources += files(
  'asset-views.c',
  'language-view.c',
  'look-view.c',
  'po-dialogs.c',
  'text-cells.c',
  'text-list.c',
  'theme-view.c',
  'view-parts.c',
)
