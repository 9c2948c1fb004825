# SPDX-License-Identifier: GPL-2.0-or-later
datadir = get_option('datadir')

install_data('mlsa-microphone.conf', install_dir: datadir / 'pipewire')
if with_cli
  install_data('mlsa.bash', rename: 'mlsa', install_dir: datadir / 'bash-completion/completions')
  # It describes the plugins and the command as one.
  install_data('invalid.mlsa_lv2.mlsa.metainfo.xml', install_dir: datadir / 'metainfo')
endif
