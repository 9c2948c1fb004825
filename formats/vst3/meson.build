# SPDX-License-Identifier: GPL-2.0-or-later
vst3_binary_dir = 'Contents' / host_machine.cpu_family() + (on_windows ? '-win' : '-linux')
vst3_module = shared_module(
  'mlsa',
  'component.c',
  'controller.c',
  'events.c',
  'expression.c',
  'factory.c',
  'instance.c',
  'midi.c',
  'module_' + system_name + '.c',
  'notes.c',
  'processor.c',
  'view.c',
  name_prefix: '',
  name_suffix: on_windows ? 'vst3' : 'so',
  dependencies: bridge,
  link_args: module_link_args,
  install: true,
  install_dir: get_option('vst3dir') / 'mlsa.vst3' / vst3_binary_dir,
)

# The bundle as it is installed.
format_modules += custom_target(
  'vst3_bundle',
  input: vst3_module,
  output: 'bundle',
  command: [find_program('../../scripts/assemble-bundle'), '@OUTPUT@', 'mlsa.vst3' / vst3_binary_dir, '@INPUT@'],
  build_by_default: true,
)
