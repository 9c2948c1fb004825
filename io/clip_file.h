// SPDX-License-Identifier: GPL-2.0-or-later
// Loads a frame file, or analyses an audio file, into a clip.
#pragma once

#include "dsp/vocoder/clip.h"
#include "io/frames/format.h"

enum {
  MLSA_MAX_CLIP_MINUTES = 10,
  MLSA_MAX_CLIP_FRAMES = MLSA_MAX_CLIP_MINUTES * 60 * MLSA_HOPS_PER_SECOND
};

/// A headerless file may be float32 or float64. Returns NULL on failure.
/// On success `error` holds a warning, or is empty.
MlsaClip* mlsa_clip_load(const char* path, const MlsaFrameFormat* format, double rate_hz,
                         MlsaError* error);
