# SPDX-License-Identifier: GPL-2.0-or-later
# Each test's suites, beyond that of its folder. `uninstrumented` ones cannot run under a sanitizer.
dsp_tests = {
  'dsp/analysis': [],
  'dsp/cepstrum': [],
  'dsp/doubler': [],
  'dsp/fft': [],
  'dsp/filter': [],
  'dsp/glottis': [],
  'dsp/grid': [],
  'dsp/guard': [],
  'dsp/imai': [],
  'dsp/kernels': [],
  'dsp/makeup': [],
  'dsp/phase': [],
  'dsp/pitch': [],
  'dsp/psola': [],
  'dsp/queue': ['threads'],
  'dsp/subband': [],
  'dsp/tract': [],
  'dsp/tuner': [],
}
portable_support = files(
  'support/check.c',
  'support/kernels.c',
  'support/main.c',
  'support/measures.c',
  'support/recordings.c',
  'support/reference.c',
  'support/shell.c',
  'support/signals.c',
  'support/process_' + system_name + '.c',
)
stage_sources = files(
  'formats/clap_player.c',
  'formats/stage.c',
  'formats/vst3_changes.c',
  'formats/vst3_player.c',
)

if get_option('tests').disabled()
  subdir_done()
endif

wide_kernels = static_library(
  'kernels_wide',
  kernel_sources,
  c_args: ['-DMLSA_ISA=wide', '-DMLSA_WIDTH=16', '-Wno-psabi'],
  include_directories: root,
)

if on_windows
  subdir('windows')
  subdir_done()
endif

cmocka = dependency('cmocka', required: get_option('tests'))
# No check for its header: Meson would remember a failed one after the package is installed.
sptk = cc.find_library('SPTK', required: get_option('tests'))
if not (cmocka.found() and sptk.found() and with_cli)
  assert(not get_option('tests').enabled(), 'The tests need -Dcli=enabled')
  subdir_done()
endif

jack = dependency('jack', required: get_option('tests'))

support_needs = [cmocka, sptk, host, soxr, cairo, cc.find_library('dl', required: false)]
support = declare_dependency(
  link_with: static_library(
    'support',
    portable_support,
    'support/estoi.c',
    'support/frames.c',
    'support/instruments.c',
    'support/peers.c',
    'support/pitch_trials.c',
    'support/reference_sptk.c',
    'support/rig.c',
    'support/room.c',
    'support/singer.c',
    'support/tunes.c',
    dependencies: support_needs,
    link_with: wide_kernels,
  ),
  dependencies: support_needs,
)

test_env = environment({
  'LV2_PATH': meson.project_build_root() / 'lv2:/usr/lib/lv2',
  'LADSPA_PATH': meson.project_build_root() / 'formats/ladspa',
  'MLSA_SOURCE': meson.project_source_root(),
  'MLSA_BUILD': meson.project_build_root(),
  'XDG_CONFIG_HOME': meson.project_build_root() / 'tests/settings',  # not the user's own sounds
})
test_env.set(
  'LSAN_OPTIONS',
  'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'gui/leaks.supp',
)
test_env.prepend('PATH', meson.project_build_root() / 'cli')

tests = dsp_tests + {
  'cli/channels': [],
  'cli/completion': [],
  'cli/ffmpeg': ['uninstrumented'],
  'cli/frames': [],
  'cli/midi': [],
  'cli/outputs': [],
  'cli/pipes': [],
  'cli/render': [],
  'cli/sounds': [],
  'cli/synth': [],
  'sounds/sound': [],
  'hosts/ardour': ['uninstrumented'],
  'hosts/pipewire': ['uninstrumented'],
  'hosts/tools': ['uninstrumented'],
  'io/clips': [],
  'io/frames': [],
  'io/htk': [],
  'io/lengths': [],
  'io/midi': [],
  'io/writer': [],
  'lib/effect': ['threads'],
  'lib/filter': [],
  'lib/mcep': [],
  'lib/speech': [],
  'plugin/backing': [],
  'plugin/changes': ['uninstrumented'],
  'plugin/clarity': ['uninstrumented'],
  'plugin/cleanness': [],
  'plugin/conduct': [],
  'plugin/dynamics': [],
  'plugin/enrich': [],
  'plugin/feedback': [],
  'plugin/fidelity': [],
  'plugin/file': ['threads'],
  'plugin/filter': [],
  'plugin/following': ['uninstrumented'],
  'plugin/hands': [],
  'plugin/interface': [],
  'plugin/limiter': [],
  'plugin/messages': [],
  'plugin/natural': [],
  'plugin/notes': [],
  'plugin/overload': [],
  'plugin/playing': [],
  'plugin/presets': [],
  'plugin/range': [],
  'plugin/realtime': ['uninstrumented'],
  'plugin/sharing': ['threads'],
  'plugin/singing': [],
  'plugin/soak': ['threads'],
  'plugin/sparse': [],
  'plugin/stereo': [],
  'plugin/sub': [],
  'plugin/synth': [],
  'plugin/timing': [],
  'plugin/tuning': [],
  'plugin/vocoder': [],
  'plugin/voice': [],
}
if with_private_fftw
  tests += {'plugin/neighbours': ['uninstrumented']}
endif
if jack.found()
  tests += {'hosts/jalv': ['uninstrumented']}
endif
stage = []
with_formats = with_format['clap'] and with_format['vst3'] and with_format['ladspa']
assert(with_formats or not get_option('tests').enabled(), 'The tests need every format')
if with_formats
  stage = declare_dependency(
    compile_args: '-DMLSA_WITH_FORMATS',
    link_with: static_library(
      'stage', stage_sources, c_args: '-DMLSA_BINARY_SUFFIX="so"',
      dependencies: [support, dpf]),
  )
  tests += {'formats/buses': [], 'formats/notes': [], 'formats/overlap': ['threads'],
            'formats/parameters': [], 'formats/sound': []}
  executable('twin', 'windows/twin.c', 'windows/pieces.c', dependencies: [stage, support])
endif
crash_report = shared_module('crash_report', 'hosts/crash_report.c', name_prefix: '')
foreach path, suites : tests
  test(
    path,
    executable(path.underscorify(), path + '.c', dependencies: [stage, support, library, jack],
               export_dynamic: true),
    suite: [path.split('/')[0]] + suites,
    env: test_env,
    depends: [bundle, mlsa, port_reference, crash_report, format_modules],
    timeout: 300,
  )
endforeach

assert(with_python or not get_option('tests').enabled(), 'The tests need the Python module')
if with_python
  test_env.set('PYTHONPATH', meson.project_build_root() / 'python')
  test_env.set('MLSA_FFTW', get_option('fftw'))
  test_env.set('PYTHONDONTWRITEBYTECODE', '1')
  test('python', python,
       args: ['-m', 'pytest', '-q', '-W', 'error', '-p', 'no:cacheprovider', meson.current_source_dir() / 'python'],
       suite: ['python', 'uninstrumented'], env: test_env, timeout: 300,
       depends: [bundle, mlsa, python_module, libmlsa.get_shared_lib()])
  benchmark('frames', python, args: files('benchmarks/frames.py'), env: test_env, depends: python_module)
endif

benchmarks = {'analysis': [], 'clarity': [], 'commands': [], 'engines': [], 'filter': [], 'pitch': [],
              'plugins': []}
sptk4 = get_option('sptk4')
if sptk4 != ''
  add_languages('cpp', native: false)
  benchmarks += {'filter': declare_dependency(
    compile_args: '-DMLSA_WITH_SPTK4',
    link_with: static_library(
      'sptk4', 'benchmarks/sptk4.cc', sptk4 / 'src/filter/mlsa_digital_filter.cc',
      sptk4 / 'src/math/matrix.cc', sptk4 / 'src/math/symmetric_matrix.cc',
      sptk4 / 'src/utils/sptk_utils.cc',
      cpp_args: ['-O3', '-march=native', '-I' + sptk4 / 'include'], include_directories: root),
  )}
endif
if with_editor
  benchmarks += {'editor': editor}
  test('gui/key_finder',
       executable('gui_key_finder', 'gui/key_finder.c', dependencies: [stage, support, editor]),
       suite: 'gui', env: test_env)
  xtst = dependency('xtst', required: get_option('tests'))
  xvfb_run = find_program('xvfb-run', required: get_option('tests'))
  if xtst.found() and xvfb_run.found()
    windowed = ['gui/browser', 'gui/editor', 'gui/first_minute', 'gui/keys', 'gui/learn_key',
                'gui/silence', 'gui/singing', 'gui/sounds']
    foreach path : windowed + (with_formats ? ['formats/editor'] : [])
      program = executable(path.underscorify(), path + '.c', 'support/desk.c',
                           dependencies: [stage, support, editor, window_library, xtst])
      test(path, xvfb_run, args: ['-a', '-s', '-screen 0 3400x2200x24 -noreset', program],
           suite: 'gui', env: test_env, depends: [bundle, format_modules], timeout: 180,
           is_parallel: false)
    endforeach
  endif
endif
subdir('fuzz')

foreach name, needs : benchmarks
  benchmark(
    name,
    executable('benchmark_' + name, 'benchmarks' / name + '.c', 'benchmarks/timing.c',
               dependencies: [support, needs]),
    env: test_env,
    depends: [bundle, mlsa],
    timeout: 300,
  )
endforeach
