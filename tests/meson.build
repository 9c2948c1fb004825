cmocka = dependency('cmocka', required: get_option('tests'))
sptk = cc.find_library('SPTK', has_headers: 'SPTK.h', header_prefix: '#include <stdio.h>',
                       required: get_option('tests'))
if not (cmocka.found() and sptk.found() and with_cli)
  assert(not get_option('tests').enabled(), 'The tests need -Dcli=enabled')
  subdir_done()
endif

support_needs = [cmocka, sptk, host, ports, soxr, dependency('dl')]
support = declare_dependency(
  link_with: static_library(
    'support',
    'support/check.c',
    'support/measures.c',
    'support/reference.c',
    'support/rig.c',
    'support/shell.c',
    'support/signals.c',
    dependencies: support_needs,
  ),
  dependencies: support_needs,
)

test_env = environment({
  'MLSA_SOURCE': meson.project_source_root(),
  'MLSA_BUILD': meson.project_build_root(),
})
test_env.prepend('PATH', meson.project_build_root() / 'cli')

# Each test's suites, beyond that of its folder. `uninstrumented` ones cannot run under a sanitizer.
tests = {
  'cli/render': [],
  'dsp/analysis': [],
  'dsp/cepstrum': [],
  'dsp/filter': [],
  'dsp/guard': [],
  'dsp/kernels': [],
  'dsp/queue': ['threads'],
  'plugin/conduct': [],
  'plugin/filter': [],
  'plugin/presets': [],
  'plugin/realtime': ['uninstrumented'],
  'plugin/synth': [],
  'plugin/vocoder': [],
}
foreach path, suites : tests
  test(
    path,
    executable(path.underscorify(), path + '.c', dependencies: support, export_dynamic: true),
    suite: [path.split('/')[0]] + suites,
    env: test_env,
    depends: [bundle, mlsa, port_reference],
    timeout: 180,
  )
endforeach

foreach name : ['analysis', 'filter', 'plugins']
  benchmark(
    name,
    executable('benchmark_' + name, 'benchmarks' / name + '.c', 'benchmarks/timing.c', dependencies: support),
    env: test_env,
    depends: [bundle, mlsa],
    timeout: 300,
    verbose: true,
  )
endforeach
