ui_sources += files(
  'check-view.c',
  'display-page.c',
  'files-actions.c',
  'files-backup.c',
  'files-view.c',
  'job.c',
  'port-panel.c',
  'rows.c',
  'setting-row.c',
  'settings-view.c',
  'traffic-view.c',
)
