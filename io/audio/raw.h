// SPDX-License-Identifier: GPL-2.0-or-later
// Headerless samples: how wide they are, and whether they are what we take them for.
#pragma once

#include "io/audio/input.h"
#include "io/path.h"

/// Raw samples are at SPTK's 16-bit scale. Reading and writing convert, so that full scale is 1.
#define MLSA_SPTK_SCALE 32768.0F

static inline bool mlsa_audio_is_raw(const char* path) {
  return mlsa_path_is_pipe(path) || mlsa_path_is(path, "f32");
}

/// What the samples so far were like. It starts zeroed.
typedef struct {
  int64_t count;
  int64_t absurd;  ///< Not finite, or far beyond any scale.
  float peak;      ///< Of the others.

  // Of the samples in pairs, each taken as one float64.
  int64_t sounding;
  int64_t telling;  ///< Sound as a float64, and not as two float32.
  double last;
} MlsaRawSurvey;

void mlsa_raw_survey(MlsaRawSurvey* survey, const float* samples, int count);

/// Judges by the first sound, if that comes early enough for a pipe to be read again.
bool mlsa_raw_is_float64(MlsaInput* input);

/// Returns false, with a warning, if their full scale seems to be 1, as FFmpeg and SoX have it.
bool mlsa_raw_check_scale(const MlsaRawSurvey* survey, const char* path, MlsaError* warning);

/// Returns false, with a warning, if the samples do not seem to be float32 at all.
bool mlsa_raw_check_type(const MlsaRawSurvey* survey, const char* path, MlsaError* warning);
