# SPDX-License-Identifier: GPL-2.0-or-later
# The tests under Wine, which scripts/test-windows runs.
support_needs = [cc.find_library('cmocka-static'), cc.find_library('soxr'), io, ports]
stage = static_library(
  'stage', stage_sources, c_args: '-DMLSA_BINARY_SUFFIX="vst3"', dependencies: [support_needs, dpf])
support = declare_dependency(
  link_with: static_library(
    'support', portable_support, 'no_sptk.c', 'pieces.c',
    dependencies: support_needs,
    link_with: [stage, wide_kernels],
  ),
  dependencies: support_needs,
)

wine = find_program('wine', native: true)
foreach path : dsp_tests.keys() + ['windows/binaries', 'windows/editor', 'windows/files', 'windows/sound']
  program = executable(path.underscorify(), '..' / path + '.c', dependencies: [support, editor])
  test(
    path,
    wine,
    args: program.full_path(),
    suite: path.split('/')[0],
    env: {'MLSA_SOURCE': meson.project_source_root(), 'MLSA_BUILD': meson.project_build_root()},
    depends: [program, bundle, format_modules],
    is_parallel: path != 'windows/editor',
    timeout: 300,
  )
endforeach
