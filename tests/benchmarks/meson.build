bench_dep = declare_dependency(
  link_with: static_library('bench', 'bench.c', dependencies: apsis_dep),
  dependencies: support_dep,
  include_directories: include_directories('.'),
)

# 'NAME' for bench-NAME.c, or 'NAME more.c …' for one with further sources.
benchmarks = [
  'editing workload.c',
  'emulator',
  'scale workload.c',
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
