// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/by_name.h"
#include "system/windows/wide.h"

SNDFILE* mlsa_sndfile_open(const char* path, SF_INFO* info) {
  return sf_wchar_open(mlsa_wide_path(path).text, SFM_READ, info);
}
