ui_sources += files(
  'choice-editors.c',
  'colour-editors.c',
  'family-dialog.c',
  'field.c',
  'form.c',
  'host-bytes.c',
  'inspector.c',
  'list-editor.c',
  'picker.c',
  'slider-editor.c',
  'text-editors.c',
)
