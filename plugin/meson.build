# SPDX-License-Identifier: GPL-2.0-or-later
ports = declare_dependency(
  link_with: static_library(
    'ports', 'interface/messages.c', 'interface/typed_value.c', 'interface/urid_map.c',
    dependencies: lv2, include_directories: root),
  include_directories: root,
  dependencies: [controls, lv2, system],
)

# `static: false` would refuse the archive that Windows has.
fftw_threads = cc.find_library('fftw3f_threads', kwargs: with_private_fftw ? {'static': true} : {})
plugin_sources = files(
  'atom_io.c',
  'events.c',
  'inline_display.c',
  'instance.c',
  'loader.c',
  'run.c',
  'state.c',
  'worker_request.c',
)
plugin = declare_dependency(
  link_with: static_library('plugin', plugin_sources, dependencies: [ports, io, library]),
  dependencies: [ports, io, library, fftw_threads, fftw],
)

# FFTW keeps a pointer to its thread-safety hook, and Cairo caches fonts for the life of the
# process, so no binary may be unloaded. On Windows, system/windows/module.c sees to that.
module_link_args = on_windows ? [] : [
  '-Wl,-z,nodelete',
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
]

bundle_files += shared_module(
  'mlsa',
  'lv2_entry.c',
  name_prefix: '',
  dependencies: plugin,
  link_args: module_link_args,
  install: true,
  install_dir: bundle_dir,
)
