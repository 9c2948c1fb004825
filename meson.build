# SPDX-License-Identifier: GPL-2.0-or-later
project(
  'mlsa-lv2', 'c',
  version: '0.2.0',
  license: 'GPL-2.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
root = include_directories('.')

common_args = [
  '-D_GNU_SOURCE',
  '-DMLSA_VERSION="@0@"'.format(meson.project_version()),
]
add_project_arguments(
  common_args,
  cc.get_supported_arguments(
    '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
    '-Wformat=2', '-Wundef', '-Wwrite-strings',
    '-fvisibility=hidden',
    # These let loops be vectorised without changing any result.
    '-fno-math-errno', '-fno-trapping-math',
    # A loop's vector body and scalar tail must round alike, or blocks would change samples.
    '-ffp-contract=off',
  ),
  language: 'c',
)

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link,address,undefined', '-fno-sanitize-recover=all', language: 'c')
  add_project_link_arguments('-fsanitize=address,undefined', language: 'c')
endif

libm = cc.find_library('m')
threads = dependency('threads')
if get_option('fftw') == 'private'
  fftw = [dependency('fftw3f').partial_dependency(compile_args: true), threads, libm]
  foreach name : ['fftw3f_threads', 'fftw3f']
    fftw += cc.find_library(name, static: true, required: false)
    assert(fftw[-1].found(), 'There is no lib' + name + '.a. Install it, or give -Dfftw=shared.')
  endforeach
else
  fftw = [dependency('fftw3f'), cc.find_library('fftw3f_threads')]
endif
lv2 = dependency('lv2', version: '>= 1.18')
sndfile = dependency('sndfile')
lilv = dependency('lilv-0', required: get_option('cli'))
soxr = dependency('soxr', required: get_option('cli'))

cairo = dependency('cairo', required: get_option('editor').enabled() or get_option('cli').enabled())
x11 = dependency('x11', required: get_option('editor'))
fontconfig = dependency('fontconfig', required: get_option('editor'))
with_editor = cairo.found() and x11.found() and fontconfig.found()
with_cli = cairo.found() and lilv.found() and soxr.found()

lv2dir = get_option('lv2dir') != '' ? get_option('lv2dir') : get_option('libdir') / 'lv2'
bundle_dir = lv2dir / 'mlsa.lv2'
bundle_files = []

subdir('dsp')
subdir('io')
subdir('plugin')
subdir('presets')
subdir('ttl')
if with_editor
  subdir('gui')
endif

# The bundle as it is installed, so that `LV2_PATH=build/lv2` finds it.
bundle = custom_target(
  'bundle',
  input: bundle_files,
  output: 'lv2',
  command: [find_program('scripts/assemble-bundle'), '@OUTPUT@', 'mlsa.lv2', '@INPUT@'],
  build_by_default: true,
)

subdir('formats')
if with_cli
  subdir('cli')
endif
subdir('data')
subdir('tests')
