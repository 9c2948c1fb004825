# SPDX-License-Identifier: GPL-2.0-or-later
port_sources = files('interface/catalogue.c', 'interface/ports.c')
ports = declare_dependency(
  link_with: static_library(
    'ports', port_sources, 'interface/messages.c', 'interface/typed_value.c', 'interface/urid_map.c',
    dependencies: lv2, include_directories: root),
  include_directories: root,
  dependencies: [lv2, libm, system],
)

plugin_sources = files(
  'analysis_thread.c',
  'atom_io.c',
  'events.c',
  'inline_display.c',
  'instance.c',
  'loader.c',
  'run.c',
  'state.c',
  'vocoder_controls.c',
  'voice_controls.c',
  'worker_request.c',
)
plugin = declare_dependency(
  link_with: static_library('plugin', plugin_sources, dependencies: [ports, io, threads]),
  dependencies: [ports, io, threads],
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
