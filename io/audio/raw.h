// SPDX-License-Identifier: GPL-2.0-or-later
// Headerless samples: how wide they are, and whether they are what we take them for.
#pragma once

#include "io/audio/input.h"
#include "io/path.h"

/// Raw samples are at SPTK's 16-bit scale. Reading and writing convert, so that full scale is 1.
#define MLSA_SPTK_SCALE 32768.0F

typedef enum { MLSA_RAW_UNSTATED, MLSA_RAW_INT16, MLSA_RAW_FLOAT32, MLSA_RAW_FLOAT64 } MlsaRawType;

MlsaRawType mlsa_raw_type_by_name(const char* path);

/// libsndfile's coding for a type that is stated.
int mlsa_raw_coding(MlsaRawType type);

/// What the samples so far were like, as float32. It starts zeroed.
typedef struct {
  int64_t count;
  int64_t absurd;  ///< Not finite, or far beyond any scale.
  int64_t faint;   ///< Not zero, but far under any noise floor.
  float peak;      ///< Of those that are not absurd.

  // Of the samples in pairs, each taken as one float64.
  float pair[2];
  int64_t sounding;
  int64_t wide;     ///< Sound as a float64, and not as two float32.
  int64_t moving;   ///< Unlike the last that sounded.
  int64_t narrow;   ///< Of those, two float32 of about one size.
  bool impossible;  ///< One of them is no sample at all as a float64.
  double last;
  double last_sounding;
} MlsaRawSurvey;

void mlsa_raw_survey(MlsaRawSurvey* survey, const float* samples, int count);

/// The type of an input whose name or flags only suggest one. That stands, unless the first sound
/// shows that it cannot be. With `live`, a pipe's first sound is awaited for only a moment.
MlsaRawType mlsa_raw_judge(MlsaInput* input, MlsaRawType suggested, bool live);

/// Returns false, with a warning, if their full scale seems to be 1, as FFmpeg and SoX have it.
bool mlsa_raw_check_scale(const MlsaRawSurvey* survey, const char* path, MlsaError* warning);

/// Returns false, with a warning, if the samples do not seem to be float32 at all.
bool mlsa_raw_check_type(const MlsaRawSurvey* survey, const char* path, MlsaError* warning);
