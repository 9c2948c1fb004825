# SPDX-License-Identifier: GPL-2.0-or-later
sound_reader_sources = files('lines.c', 'read.c')
sounds = declare_dependency(
  link_with: static_library(
    'sounds', sound_reader_sources, 'print.c', 'settings_folder.c', 'store.c',
    dependencies: [io_text, ports]),
  dependencies: [io_text, ports],
)
