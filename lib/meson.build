# SPDX-License-Identifier: GPL-2.0-or-later
port_sources = files('controls/catalogue.c', 'controls/ports.c')
controls_archive = static_library('controls', port_sources, include_directories: root)
controls = declare_dependency(link_with: controls_archive, include_directories: root, dependencies: libm)

library_archive = static_library(
  'library',
  'analysis_thread.c',
  'analyzer.c',
  'controls/vocoder.c',
  'controls/voice.c',
  'effect.c',
  'effect_controls.c',
  'filter.c',
  'mcep.c',
  'status.c',
  'synthesizer.c',
  dependencies: [controls, dsp, threads],
)
# For the plugins and the command, which hold their own copy.
library = declare_dependency(link_with: library_archive, dependencies: [controls, dsp, system])

if on_windows
  subdir_done()
endif

# One object with all that the library needs, FFTW too if it is private. Only the symbols of mlsa.h
# stay global, so that even a static link cannot clash with a caller's code or its FFTW.
merged = custom_target(
  'merged',
  input: [library_archive, controls_archive, dsp_archive, kernels, cepstrum_archive, scales_archive,
          system_archive],
  output: 'merged.o',
  command: [
    cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@', get_option('c_link_args'),
    cc.get_supported_link_arguments('-flinker-output=nolto-rel'), '-Wl,--force-group-allocation',
    '-Wl,--whole-archive', '@INPUT0@', '-Wl,--no-whole-archive',
    '-Wl,--start-group', '@INPUT@', '-Wl,--end-group', with_private_fftw ? '-l:libfftw3f.a' : [],
  ],
)
sealed = custom_target(
  'sealed',
  input: merged,
  output: 'sealed.o',
  command: [find_program('objcopy'), '--localize-hidden', '--wildcard', '--keep-global-symbol=mlsa_*',
            '@INPUT@', '@OUTPUT@'],
)
sealed_needs = [threads, libm, with_private_fftw ? [] : fftw]
public_header = include_directories('.')

libmlsa = both_libraries(
  'mlsa', sealed, dependencies: sealed_needs, soversion: 1, install: get_option('library'),
  build_by_default: get_option('library'))
if get_option('library')
  install_headers('mlsa/mlsa.h', subdir: 'mlsa')
  import('pkgconfig').generate(
    libmlsa, description: 'The MLSA filter, mel-cepstral analysis, and vocoder and voice effects')
endif
