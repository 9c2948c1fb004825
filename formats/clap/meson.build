# SPDX-License-Identifier: GPL-2.0-or-later
clap_module = shared_module(
  'mlsa',
  'edits.c',
  'entry.c',
  'events.c',
  'gui.c',
  'params.c',
  'plugin.c',
  'ports.c',
  name_prefix: '',
  name_suffix: 'clap',
  dependencies: bridge,
  link_args: module_link_args,
  install: true,
  install_dir: get_option('clapdir'),
)
format_modules += clap_module
