// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of libsndfile's code for a format.
#pragma once

#include <sndfile.h>

static inline int mlsa_coding(int format) {
  return format & SF_FORMAT_SUBMASK;
}

/// The size of a sample, or 0 if samples are compressed together.
static inline int mlsa_coding_bytes(int format) {
  switch (mlsa_coding(format)) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_ULAW:
    case SF_FORMAT_ALAW:
      return 1;
    case SF_FORMAT_PCM_16:
      return 2;
    case SF_FORMAT_PCM_24:
      return 3;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT:
      return 4;
    case SF_FORMAT_DOUBLE:
      return 8;
    default:
      return 0;
  }
}
