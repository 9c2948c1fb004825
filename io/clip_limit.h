// SPDX-License-Identifier: GPL-2.0-or-later
// Keeps a clip within the length that clip_file.h promises.
#pragma once

#include "io/clip_file.h"

static inline bool mlsa_clip_refuse_length(const char* path, MlsaError* error) {
  return MLSA_FAIL(error, "%s is too long: the limit is %d minutes of audio, or %d frames", path,
                   MLSA_MAX_CLIP_MINUTES, MLSA_MAX_CLIP_FRAMES);
}

static inline bool mlsa_clip_file_append(MlsaClip* clip, const MlsaClipConverter* converter,
                                         const MlsaCepstrum* frame, float f0_hz, const char* path,
                                         MlsaError* error) {
  if (clip->count == MLSA_MAX_CLIP_FRAMES) return mlsa_clip_refuse_length(path, error);
  return mlsa_clip_append(clip, converter, frame, f0_hz) || MLSA_FAIL(error, "out of memory");
}
