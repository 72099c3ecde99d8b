window_suites = [
  'access',
  'assets',
  'behaviour-page',
  'canvas',
  'delivery',
  'design',
  'desktop',
  'dialogs',
  'display',
  'editor',
  'frame',
  'in-place',
  'inspector',
  'no-project',
  'reuse',
  'scripts',
  'unsaved',
  'virtual',
]

harness_sources = [
  'desktop.c',
  'harness/harness.c',
  'harness/harness-find.c',
  'harness/harness-input.c',
  'harness/harness-leaks.c',
  'harness/harness-x11.c',
]
window_deps = [ui_dep, support_dep, dependency('gtk4-x11', include_type: 'system'), dependency('x11'), dependency('xtst')]
harness_dep = declare_dependency(
  link_with: static_library('harness', harness_sources, dependencies: window_deps),
  dependencies: window_deps,
)

foreach name : window_suites
  test(
    'window-' + name,
    executable('test-window-' + name, 'test-' + name + '.c', dependencies: harness_dep, export_dynamic: true),
    suite: 'window',
    env: test_env + {'APSIS_GUI': apsis_gui.full_path()},
    depends: [apsis_cli, apsis_gui],
    timeout: 600,
  )
endforeach

test(
  'window-desktop-files',
  find_program('check-desktop-files'),
  args: [desktop_file, metainfo_file, mime_file],
  suite: 'window',
  timeout: 120,
)
