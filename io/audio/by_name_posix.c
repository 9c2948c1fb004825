// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/by_name.h"

SNDFILE* mlsa_sndfile_open(const char* path, SF_INFO* info) {
  return sf_open(path, SFM_READ, info);
}
