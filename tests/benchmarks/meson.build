bench_dep = declare_dependency(
  link_with: static_library('bench', 'bench.c', dependencies: apsis_dep),
  dependencies: support_dep,
  include_directories: include_directories('.'),
)

# 'NAME' for bench-NAME.c, or 'NAME more.c …' for one with further sources.
benchmarks = [
  'components',
  'deploy',
  'editing workload.c',
  'emulator',
  'entry',
  'gif',
  'menu',
  'runtime',
  'scale workload.c',
  'sync',
]

foreach entry : benchmarks
  name = entry.split()[0]
  sources = []
  foreach part : entry.split()
    sources += part == name ? 'bench-' + name + '.c' : part
  endforeach
  benchmark(
    name,
    executable('bench-' + name, sources, dependencies: bench_dep, export_dynamic: true),
    env: test_env,
    depends: apsis_cli,
    timeout: 600,
    verbose: true,
  )
endforeach

if get_option('gui')
  benchmark(
    'stalls',
    executable('bench-stalls', 'bench-stalls.c', 'workload.c', dependencies: [bench_dep, harness_dep], export_dynamic: true),
    env: test_env,
    timeout: 600,
    verbose: true,
  )
  benchmark(
    'window',
    executable('bench-window', 'bench-window.c', '../window/desktop.c', dependencies: [bench_dep, ui_deps]),
    args: [
      executable('first-frame-empty', 'first-frame.c', dependencies: dependency('libadwaita-1', include_type: 'system')),
      executable('first-frame', 'first-frame.c', c_args: '-DWITH_APSIS', link_whole: libapsis_private, dependencies: ui_dep),
    ],
    env: test_env,
    timeout: 600,
    verbose: true,
  )
endif
