# SPDX-License-Identifier: GPL-2.0-or-later
project(
  'mlsa-lv2', 'c',
  version: '0.4.0',
  license: 'GPL-2.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
root = include_directories('.')

# What differs by system is in a folder or a file with this name.
on_windows = host_machine.system() == 'windows'
system_name = on_windows ? 'windows' : 'posix'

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

if on_windows
  add_project_arguments(
    '-D_FILE_OFFSET_BITS=64', '-D_WIN32_WINNT=0x0601', '-DWIN32_LEAN_AND_MEAN',
    '-DCAIRO_WIN32_STATIC_BUILD',
    # GCC cannot align Windows' stack for vectors over 16 bytes (its bug 54412).
    '-Wa,-muse-unaligned-vector-move',
    language: 'c',
  )
  # So that the binaries need only Windows' own DLLs.
  add_project_link_arguments('-static', '-fstack-protector', language: 'c')
endif

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link,address,undefined', '-fno-sanitize-recover=all', language: 'c')
  add_project_link_arguments('-fsanitize=address,undefined', language: 'c')
endif

libm = cc.find_library('m')
threads = dependency('threads')
with_private_fftw = get_option('fftw') == 'private'
if with_private_fftw
  fftw = [cc.find_library('fftw3f', static: true, required: false), threads, libm,
          dependency('fftw3f').partial_dependency(compile_args: true)]
  assert(fftw[0].found(), 'There is no libfftw3f.a. Install it, or give -Dfftw=shared.')
else
  fftw = [dependency('fftw3f'), threads]
endif

subdir('dsp')
subdir('system')
subdir('lib')
if not on_windows
  subdir('python/mlsa')
endif
if not get_option('plugins')
  subdir_done()
endif

lv2 = dependency('lv2', version: '>= 1.18')
sndfile = dependency('sndfile', static: on_windows)
ogg = dependency('ogg', static: on_windows)
lilv = dependency('lilv-0', required: get_option('cli'))
soxr = dependency('soxr', required: get_option('cli'))

cairo = dependency('cairo', static: on_windows, include_type: 'system',
                   required: get_option('editor').enabled() or get_option('cli').enabled())
if on_windows
  window_library = cc.find_library('user32')
  font_library = declare_dependency(dependencies: [cc.find_library('gdi32'), cc.find_library('msimg32')])
else
  window_library = dependency('x11', required: get_option('editor'))
  font_library = dependency('fontconfig', required: get_option('editor'))
endif
with_editor = get_option('editor').allowed() and cairo.found() and window_library.found() and font_library.found()
with_cli = cairo.found() and lilv.found() and soxr.found()

lv2dir = get_option('lv2dir') != '' ? get_option('lv2dir') : get_option('libdir') / 'lv2'
bundle_dir = lv2dir / 'mlsa.lv2'
bundle_files = []

subdir('io')
subdir('plugin')
subdir('sounds')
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
if not on_windows
  subdir('data')
endif
subdir('tests')
