// SPDX-License-Identifier: GPL-2.0-or-later
// The header of one frame of MPEG audio (ISO 11172-3 and 13818-3).
#pragma once

#include "io/audio/input.h"

typedef struct {
  int bytes;  ///< 0 if it is no frame.
  int samples;
  unsigned stream;  ///< The version, layer, rate and number of channels.
  bool is_summary;  ///< A Xing or Info frame, which holds no sound.
  int64_t count;    ///< Of the frames that a summary says follow it, or 0.
} MlsaMpegFrame;

MlsaMpegFrame mlsa_mpeg_frame_at(MlsaInput* input, int64_t at);

/// Whether several frames of one stream follow each other from `at`.
bool mlsa_mpeg_begins(MlsaInput* input, int64_t at);
