editor = declare_dependency(
  link_with: static_library(
    'editor',
    'advice.c',
    'browser.c',
    'display.c',
    'editor.c',
    'graphs.c',
    'input.c',
    'layout.c',
    'link.c',
    'model.c',
    'paint.c',
    'sketch.c',
    'values.c',
    'widgets.c',
    dependencies: [ports, cepstrum, cairo],
  ),
  dependencies: [ports, cepstrum, cairo],
)

bundle_files += shared_module(
  'mlsa_ui',
  'ui.c',
  'window.c',
  name_prefix: '',
  dependencies: [editor, x11],
  link_args: module_link_args,
  install: true,
  install_dir: bundle_dir,
)
