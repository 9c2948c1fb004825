editor = declare_dependency(
  link_with: static_library(
    'editor',
    'drawing/graphs.c',
    'drawing/paint.c',
    'drawing/widgets.c',
    'editor.c',
    'input.c',
    'model/advice.c',
    'model/link.c',
    'model/model.c',
    'model/sketch.c',
    'model/stroke.c',
    'model/values.c',
    'panels/browser.c',
    'panels/display.c',
    'panels/layout.c',
    dependencies: [ports, cepstrum, cairo],
  ),
  dependencies: [ports, cepstrum, cairo],
)

bundle_files += shared_module(
  'mlsa_ui',
  'ui.c',
  'window/window.c',
  name_prefix: '',
  dependencies: [editor, x11],
  link_args: module_link_args,
  install: true,
  install_dir: bundle_dir,
)
