# SPDX-License-Identifier: GPL-2.0-or-later
# The tests host the plugins with the same code.
host = declare_dependency(
  link_with: static_library(
    'host',
    'arguments.c',
    'automation.c',
    'host/bundle.c',
    'host/host.c',
    'host/host_presets.c',
    'host/presets.c',
    'notes.c',
    c_args: '-DMLSA_INSTALLED_BUNDLE="@0@"'.format(get_option('prefix') / bundle_dir),
    dependencies: [io, lilv, sounds],
  ),
  dependencies: [io, lilv, sounds, threads],
)

# A fuzz target uses these too.
speech_files = declare_dependency(
  link_with: static_library('speech_files', 'speech_files.c', 'warnings.c', dependencies: [io, library]),
  dependencies: [io, library],
)

mlsa = executable(
  'mlsa',
  'analyze.c',
  'chart.c',
  'file_source.c',
  'filter.c',
  'frame_options.c',
  'level_watch.c',
  'listings.c',
  'main.c',
  'midi_choice.c',
  'midi_muting.c',
  'midi_player.c',
  'plot.c',
  'progress.c',
  'render.c',
  'render_options.c',
  'resampled_reader.c',
  'synth.c',
  'wiring.c',
  dependencies: [host, library, speech_files, soxr, cairo],
  install: true,
)
install_man('mlsa.1')
