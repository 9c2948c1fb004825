# SPDX-License-Identifier: GPL-2.0-or-later
python = import('python').find_installation(required: get_option('python'))
python_headers = python.found() ? python.dependency(required: get_option('python'), include_type: 'system') : python
with_python = python_headers.found() and cc.has_header(
  'Python.h', dependencies: python_headers, required: get_option('python'))
if not with_python
  subdir_done()
endif

python_sources = [
  '__init__.py', '_arrays.py', '_core.pyi', '_effects.py', '_frames.py', '_speech.py', 'py.typed']
python.install_sources(python_sources, subdir: 'mlsa', pure: false)

# It holds its own copy of the library, and so needs none installed.
python_module = python.extension_module(
  '_core', '../core/effects.c', '../core/frames.c', '../core/module.c', '../core/speech.c',
  include_directories: public_header,
  link_with: libmlsa.get_static_lib(),
  link_args: '-Wl,--exclude-libs,ALL',
  dependencies: [python_headers, sealed_needs],
  install: true,
  subdir: 'mlsa',
)

# So that `PYTHONPATH=build/python` finds the whole module.
foreach name : python_sources
  configure_file(input: name, output: name, copy: true)
endforeach
