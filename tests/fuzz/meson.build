fuzz_targets = static_library('fuzz-targets', 'asset-sources.c', 'designs.c', 'documents.c', 'files.c', 'fuzz.c', 'programs.c', 'streams.c', dependencies: support_dep)

test(
  'fuzz-inputs',
  executable('test-fuzz-inputs', 'test-inputs.c', link_with: fuzz_targets, dependencies: support_dep),
  suite: 'fuzz',
  env: test_env,
  timeout: 300,
)

if get_option('fuzzer')
  executable('fuzzer', 'main.c', link_with: fuzz_targets, link_args: '-fsanitize=fuzzer', dependencies: support_dep)
endif
