lib_sources += files(
  'backup.c',
  'device-files.c',
  'device-settings.c',
  'files-glk.c',
  'files-gtt.c',
  'glk-transfer.c',
  'ledger.c',
  'screenshot.c',
  'selftest-disputes.c',
  'selftest.c',
  'setting-rows.c',
  'stored-file.c',
)
