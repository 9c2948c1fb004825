# SPDX-License-Identifier: GPL-2.0-or-later
generator = executable(
  'generate',
  'generate.c',
  'plugin_turtle.c',
  'preset.c',
  'reference.c',
  'template.c',
  '../plugin/interface/typed_value.c',
  '../system/posix/files.c',
  '../system/posix/text.c',
  port_sources,
  sound_reader_sources,
  text_sources,
  c_args: ['-D_GNU_SOURCE', '-DMLSA_VERSION="@0@"'.format(meson.project_version())],
  include_directories: root,
  dependencies: meson.get_compiler('c', native: true).find_library('m'),
  native: true,
)

preset_table = custom_target(
  'presets.inc',
  input: ['presets.inc.in', preset_sources],
  output: 'presets.inc',
  command: [generator, '@INPUT@'],
  capture: true,
)

by_system = {'SUFFIX': on_windows ? 'dll' : 'so', 'UI_CLASS': on_windows ? 'WindowsUI' : 'X11UI'}
manifest = configure_file(input: 'manifest.ttl.in', output: '@PLAINNAME@', configuration: by_system)
editor_turtle = configure_file(input: 'editor.ttl.in', output: '@PLAINNAME@', configuration: by_system)

turtle = {
  'manifest': [manifest, preset_sources, with_editor ? editor_turtle : []],
  'plugins': 'plugins.ttl.in',
  'presets': ['presets.ttl.in', preset_sources],
}
foreach name, sources : turtle
  bundle_files += custom_target(
    name + '.ttl',
    input: ['prefixes.ttl', sources],
    output: name + '.ttl',
    command: [generator, '@INPUT@'],
    capture: true,
    install: true,
    install_dir: bundle_dir,
  )
endforeach

port_reference = custom_target(
  'ports.md',
  input: 'ports.md.in',
  output: 'ports.md',
  command: [generator, '@INPUT@'],
  capture: true,
  build_by_default: true,
)
