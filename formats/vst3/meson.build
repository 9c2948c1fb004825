# SPDX-License-Identifier: GPL-2.0-or-later
vst3_binary_dir = 'Contents' / host_machine.cpu_family() + '-linux'
vst3_module = shared_module(
  'mlsa',
  'component.c',
  'controller.c',
  'factory.c',
  'instance.c',
  'midi.c',
  'module_linux.c',
  'processor.c',
  'view.c',
  name_prefix: '',
  dependencies: bridge,
  link_args: module_link_args,
  install: true,
  install_dir: get_option('vst3dir') / 'mlsa.vst3' / vst3_binary_dir,
)

# The bundle as it is installed.
format_modules += custom_target(
  'vst3_bundle',
  input: vst3_module,
  output: 'mlsa.vst3',
  command: [find_program('../../scripts/assemble-bundle'), '@OUTPUT@', vst3_binary_dir, '@INPUT@'],
  build_by_default: true,
)
