ui_sources = files(
  'desktop/application.c',
  'desktop/deploy-dialog.c',
  'desktop/example-card.c',
  'desktop/examples.c',
  'desktop/export-dialog.c',
  'desktop/file-bar.c',
  'desktop/importing.c',
  'desktop/live-button.c',
  'desktop/live-pane.c',
  'desktop/model-list.c',
  'desktop/new-dialog.c',
  'desktop/pages.c',
  'desktop/port-list.c',
  'desktop/project-dialogs.c',
  'desktop/recent.c',
  'desktop/recovery.c',
  'desktop/retarget-dialog.c',
  'desktop/welcome.c',
  'desktop/window.c',
  'inspector/choice-editors.c',
  'inspector/colour-editors.c',
  'inspector/field.c',
  'inspector/form.c',
  'inspector/host-bytes.c',
  'inspector/inspector.c',
  'inspector/list-editor.c',
  'inspector/picker.c',
  'inspector/text-editors.c',
  'lcd/lcd-tile.c',
  'lcd/lcd.c',
  'virtual/glass.c',
  'virtual/keypad.c',
  'virtual/target-chooser.c',
  'virtual/unit.c',
  'virtual/virtual-view.c',
  'virtual/virtual-window.c',
  'workspace/actions.c',
  'workspace/dialogs.c',
  'workspace/live.c',
  'workspace/settings.c',
  'workspace/workspace.c',
)

ui_deps = [
  apsis_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', include_type: 'system'),
]

# ui/AREA/NAME.ui is the resource /app/apsis/ui/AREA/NAME.ui, and every style sheet among them is loaded at start-up.
ui_resources = gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'apsis_ui')

ui_dep = declare_dependency(
  link_whole: static_library('apsis-ui', ui_sources, ui_resources, icon_resources, dependencies: ui_deps),
  dependencies: ui_deps,
  include_directories: include_directories('.'),
)
