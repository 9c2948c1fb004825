# SPDX-License-Identifier: GPL-2.0-or-later
# Other plugin formats. Each wraps the LV2 plugin, and is left out if its headers are missing.
fs = import('fs')
dpf_headers = get_option('dpf') / 'distrho/src'
dpf = declare_dependency(compile_args: ['-isystem', dpf_headers, '-fms-extensions'])

with_format = {}
foreach name, header : {'clap': 'clap/entry.h', 'vst3': 'travesty/base.h'}
  with_format += {name: get_option(name).require(
    fs.is_file(dpf_headers / header), error_message: 'Install dpf-source, or give -Ddpf').require(
    with_editor, error_message: 'It needs the editor').allowed()}
endforeach
with_format += {'ladspa': cc.has_header('ladspa.h', required: get_option('ladspa'))}

format_modules = []
if with_format['clap'] or with_format['vst3']
  bridge = declare_dependency(
    link_with: static_library(
      'bridge',
      'bridge/block.c',
      'bridge/bridge.c',
      'bridge/buses.c',
      'bridge/embedded_editor.c',
      'bridge/file_worker.c',
      'bridge/parameters.c',
      'bridge/ring.c',
      'bridge/state.c',
      dependencies: [plugin, ui],
    ),
    dependencies: [plugin, ui, dpf],
  )
endif
foreach name, wanted : with_format
  if wanted
    subdir(name)
  endif
endforeach
alias_target('formats', bundle, format_modules)
