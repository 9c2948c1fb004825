# SPDX-License-Identifier: GPL-2.0-or-later
editor = declare_dependency(
  link_with: static_library(
    'editor',
    'drawing/axes.c',
    'drawing/fonts_' + system_name + '.c',
    'drawing/graphs.c',
    'drawing/meters.c',
    'drawing/paint.c',
    'drawing/piano.c',
    'drawing/pitch.c',
    'drawing/text.c',
    'drawing/widget.c',
    'drawing/widgets.c',
    'editor.c',
    'help.c',
    'input/actions.c',
    'input/keys.c',
    'input/pointer.c',
    'model/advice.c',
    'model/buttons.c',
    'model/carrier_fault.c',
    'model/compare.c',
    'model/controls.c',
    'model/effect.c',
    'model/folder.c',
    'model/inbox.c',
    'model/key_finder.c',
    'model/key_offer.c',
    'model/known_files.c',
    'model/learner.c',
    'model/link.c',
    'model/memory.c',
    'model/model.c',
    'model/music.c',
    'model/needs.c',
    'model/preferences.c',
    'model/presets.c',
    'model/sketch.c',
    'model/status.c',
    'model/stroke.c',
    'model/trace.c',
    'model/typing.c',
    'model/undo.c',
    'model/values.c',
    'model/views.c',
    'model/visibility.c',
    'painting.c',
    'panels/browser.c',
    'panels/browser_view.c',
    'panels/display.c',
    'panels/layout.c',
    'panels/menu.c',
    'panels/plans.c',
    'panels/preset_list.c',
    'panels/question.c',
    'panels/question_view.c',
    preset_table,
    dependencies: [ports, sounds, cepstrum, scales, cairo, font_library],
  ),
  dependencies: [ports, sounds, cepstrum, scales, cairo, font_library],
)

if on_windows
  window_sources = ['window/win32/input.c', 'window/win32/window.c']
else
  window_sources = ['window/x11/focus.c', 'window/x11/text_input.c', 'window/x11/window.c']
endif
ui = declare_dependency(
  link_with: static_library(
    'ui', 'ui.c', window_sources, dependencies: [editor, window_library]),
  dependencies: [editor, window_library],
)

bundle_files += shared_module(
  'mlsa_ui',
  'lv2_entry.c',
  name_prefix: '',
  dependencies: ui,
  link_args: module_link_args,
  install: true,
  install_dir: bundle_dir,
)
