# SPDX-License-Identifier: GPL-2.0-or-later
datadir = get_option('datadir')

# PipeWire looks for LADSPA plugins under /usr alone, so the installed file has the whole path.
if with_format['ladspa']
  microphone_edit = 's|plugin = mlsa|plugin = "@0@"|'.format(
    get_option('prefix') / get_option('ladspadir') / 'mlsa.so')
else
  microphone_edit = 's|= ladspa|= lv2|; s|plugin = mlsa|plugin = "urn:mlsa-lv2:voice"|; /label =/d'
endif
configure_file(
  input: 'mlsa-microphone.conf',
  output: 'mlsa-microphone.conf',
  command: ['sed', microphone_edit, '@INPUT@'],
  capture: true,
  install_dir: datadir / 'pipewire',
)
if with_cli
  install_data('mlsa.bash', rename: 'mlsa', install_dir: datadir / 'bash-completion/completions')
  # It describes the plugins and the command as one.
  install_data('invalid.mlsa_lv2.mlsa.metainfo.xml', install_dir: datadir / 'metainfo')
endif
