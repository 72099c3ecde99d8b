cmocka_dep = dependency('cmocka', include_type: 'system')
# Shaped text is held to Pango's layout.
pango_dep = dependency('pangoft2', include_type: 'system')

# Shared, so that a change to the library does not link every test again. It is not installed.
libapsis_tested = shared_library(
  'apsis-tested',
  link_whole: libapsis_private,
  link_args: '-Wl,-Bsymbolic-functions',
  dependencies: lib_deps,
)

subdir('support')
support_dep = declare_dependency(
  link_with: [static_library('support', support_sources, dependencies: [apsis_dep, cmocka_dep]), libapsis_tested],
  dependencies: [apsis_dep, cmocka_dep],
  include_directories: include_directories('.'),
)

test_env = {
  'APSIS_CLI': apsis_cli.full_path(),
  'APSIS_LOCALEDIR': meson.project_build_root() / 'po',
  'APSIS_SOURCE': meson.project_source_root(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  # The user's own model files stay out of the tests.
  'XDG_DATA_HOME': meson.current_build_dir() / 'no-data',
}

# These try thousands of cases, which takes minutes under the sanitizers.
sweeps = ['compiler-widgets', 'deploy-interrupted', 'deploy-quirks', 'device-noise']

# Each folder lists its suites: 'NAME' for test-NAME.c, or 'NAME more.c …' for one with further sources.
foreach folder : lib_folders + ['expand', 'cli']
  suites = []
  if import('fs').is_dir(folder)
    subdir(folder)
  endif
  foreach suite : suites
    name = suite.split()[0]
    sources = []
    foreach part : suite.split()
      sources += folder / (part == name ? 'test-' + name + '.c' : part)
    endforeach
    test(
      folder + '-' + name,
      executable(
        'test-@0@-@1@'.format(folder, name),
        sources,
        # The public interface is tested in the library that is installed.
        link_with: folder == 'api' ? libapsis : [],
        dependencies: [support_dep, name == 'shaping' ? pango_dep : []],
        export_dynamic: true,
      ),
      suite: folder + '-' + name in sweeps ? [folder, 'sweep'] : [folder],
      env: test_env,
      depends: apsis_cli,
      timeout: 300,
    )
  endforeach
endforeach

subdir('fuzz')

if get_option('gui')
  subdir('window')
endif

subdir('benchmarks')
