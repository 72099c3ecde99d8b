ui_sources += files(
  'check-view.c',
  'display-page.c',
  'disputed-notes.c',
  'files-actions.c',
  'files-backup.c',
  'files-convert.c',
  'files-view.c',
  'port-panel.c',
  'setting-row.c',
  'settings-view.c',
)
