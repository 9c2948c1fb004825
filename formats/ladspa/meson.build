# SPDX-License-Identifier: GPL-2.0-or-later
ladspa_module = shared_module(
  'mlsa',
  'entry.c',
  name_prefix: '',
  dependencies: plugin,
  link_args: module_link_args,
  install: true,
  install_dir: get_option('ladspadir'),
)
format_modules += ladspa_module
