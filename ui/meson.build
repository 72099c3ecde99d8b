# A folder uses only the folders before it in this list.
ui_folders = [
  'widgets',
  'workspace',
  'live',
  'inspector',
  'assets',
  'reuse',
  'design',
  'behaviour',
  'scripts',
  'display',
  'run',
  'dialogs',
  'shell',
]

ui_sources = []
foreach folder : ui_folders
  subdir(folder)
endforeach

ui_deps = [
  apsis_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', include_type: 'system'),
]

# ui/AREA/NAME.ui is the resource /app/apsis/ui/AREA/NAME.ui, and every style sheet among them is loaded at start-up.
ui_resources = gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'apsis_ui')

# Hidden, so that none of its names can take the place of one in libapsis.
libapsis_ui = static_library(
  'apsis-ui',
  ui_sources,
  ui_resources,
  icon_resources,
  c_pch: 'pch/adwaita-pch.h',
  dependencies: ui_deps,
  gnu_symbol_visibility: 'hidden',
)

ui_dep = declare_dependency(
  link_whole: libapsis_ui,
  dependencies: ui_deps,
  include_directories: include_directories('.'),
)
