# SPDX-License-Identifier: GPL-2.0-or-later
generator = executable(
  'generate',
  'generate.c',
  'plugin_turtle.c',
  'preset.c',
  'reference.c',
  'template.c',
  port_sources,
  c_args: '-DMLSA_VERSION="@0@"'.format(meson.project_version()),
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

turtle = {
  'manifest': preset_sources + (with_editor ? ['editor.ttl.in'] : []),
  'plugins': [],
  'presets': preset_sources,
}
foreach name, sources : turtle
  bundle_files += custom_target(
    name + '.ttl',
    input: ['prefixes.ttl', name + '.ttl.in', sources],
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
