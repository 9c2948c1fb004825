# SPDX-License-Identifier: GPL-2.0-or-later
system_sources = []
foreach name : ['files', 'folders', 'text', 'threads'] + (on_windows ? ['module', 'wide'] : [])
  system_sources += system_name / name + '.c'
endforeach
system_archive = static_library('system', system_sources, include_directories: root)
# Whole, since nothing calls the constructor in windows/module.c.
system = declare_dependency(
  link_whole: system_archive,
  include_directories: root,
  dependencies: threads,
)
