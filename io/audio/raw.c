// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/raw.h"

#include <sndfile.h>
#include <time.h>

#include "dsp/core/units.h"

// No audio is louder than this at any scale in use, and no noise floor is quieter than its inverse.
static const float ABSURD = 1e10F;

enum { CONVINCING = 8 };

MlsaRawType mlsa_raw_type_by_name(const char* path) {
  if (mlsa_path_is(path, "f32")) return MLSA_RAW_FLOAT32;
  if (mlsa_path_is(path, "f64")) return MLSA_RAW_FLOAT64;
  return mlsa_path_is(path, "short") || mlsa_path_is(path, "raw") || mlsa_path_is(path, "s16")
             ? MLSA_RAW_INT16
             : MLSA_RAW_UNSTATED;
}

int mlsa_raw_coding(MlsaRawType type) {
  if (type == MLSA_RAW_INT16) return SF_FORMAT_PCM_16;
  return type == MLSA_RAW_FLOAT64 ? SF_FORMAT_DOUBLE : SF_FORMAT_FLOAT;
}

// A float64's upper half reads as a modest float32. Its lower half is the end of its mantissa:
// zero if it came from a 16-bit sample, and otherwise most often an absurd float32.
static void survey_pair(MlsaRawSurvey* self) {
  const float near_ratio = 1000;
  double wide = 0;
  uint32_t halves[2];
  memcpy(&wide, self->pair, sizeof wide);
  memcpy(halves, self->pair, sizeof halves);
  const int lower = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
  const float size = fabsf(self->pair[lower]);
  const float upper_size = fabsf(self->pair[!lower]);
  const bool moving = self->last != 0 && fabs(wide) != fabs(self->last);  // unlike pulses
  const bool telling = halves[lower] == 0 ? moving : !(size > 1 / ABSURD && size < ABSURD);
  self->wide += telling && fabs(wide) > 1 / ABSURD && fabs(wide) < ABSURD;
  self->last = wide;
  if (halves[0] == 0 && halves[1] == 0) return;
  ++self->sounding;
  self->impossible |= halves[!lower] == 0 || !(fabs(wide) < ABSURD);
  if (fabs(wide) == fabs(self->last_sounding)) return;
  ++self->moving;
  self->narrow += size < near_ratio * upper_size && upper_size < near_ratio * size;
  self->last_sounding = wide;
}

void mlsa_raw_survey(MlsaRawSurvey* survey, const float* samples, int count) {
  for (int i = 0; i < count; ++i) {
    const float size = fabsf(samples[i]);
    uint32_t bits = 0;  // since a denormal may compare as zero
    memcpy(&bits, &size, sizeof bits);
    survey->absurd += !(size < ABSURD);
    survey->faint += bits != 0 && size < 1 / ABSURD;
    if (size < ABSURD) survey->peak = mlsa_max(size, survey->peak);
    survey->pair[survey->count++ % 2] = samples[i];
    if (survey->count % 2 == 0) survey_pair(survey);
  }
}

static bool seems_float64(const MlsaRawSurvey* survey) {
  return survey->wide >= CONVINCING && 2 * survey->wide > survey->sounding;
}

static bool cannot_be_float64(const MlsaRawSurvey* survey) {
  return survey->impossible ||
         (survey->narrow >= CONVINCING && 2 * survey->narrow > survey->moving);
}

// Two 16-bit samples seldom make a sound float32, and two that are quiet never do.
static bool seems_float32(const MlsaRawSurvey* survey) {
  return survey->sounding >= CONVINCING && survey->absurd + survey->faint == 0;
}

static int milliseconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int)(now.tv_sec % 1000000 * 1000 + now.tv_nsec / 1000000);
}

static MlsaRawSurvey survey_first_sound(MlsaInput* input, bool live) {
  enum { ENOUGH = 1024, PATIENCE_MS = 100 };
  float block[2 * ENOUGH];
  MlsaRawSurvey survey = {0};
  const int deadline = milliseconds_now() + PATIENCE_MS;
  for (int64_t at = 0; survey.sounding < ENOUGH; at = survey.count * (int64_t)sizeof *block) {
    int64_t to = mlsa_min_int64(at + (int64_t)sizeof block, MLSA_INPUT_REACH);
    if (live) to = mlsa_input_reach_soon(input, to, mlsa_max_int(deadline - milliseconds_now(), 0));
    const int count = (int)mlsa_input_read(input, at, block, to - at) / (int)sizeof *block;
    if (count == 0) break;
    mlsa_raw_survey(&survey, block, count);
  }
  return survey;
}

MlsaRawType mlsa_raw_judge(MlsaInput* input, MlsaRawType suggested, bool live) {
  const MlsaRawSurvey survey = survey_first_sound(input, live);
  if (seems_float64(&survey)) return MLSA_RAW_FLOAT64;
  const bool narrow =
      suggested == MLSA_RAW_INT16 ? seems_float32(&survey) : cannot_be_float64(&survey);
  return narrow ? MLSA_RAW_FLOAT32 : suggested;
}

bool mlsa_raw_check_scale(const MlsaRawSurvey* survey, const char* path, MlsaError* warning) {
  const float limit = 2;  // a decoded or resampled recording can peak over 1
  return survey->peak == 0 || survey->peak > limit ||
         MLSA_FAIL(warning,
                   "%s peaks at %.2g, which is near silence at the 16-bit scale of raw samples; "
                   "multiply them by 32768, or send a WAV",
                   path, survey->peak);
}

bool mlsa_raw_check_type(const MlsaRawSurvey* survey, const char* path, MlsaError* warning) {
  if (seems_float64(survey)) {
    return MLSA_FAIL(warning,
                     "%s began in silence and was read as float32, but seems to be float64; give "
                     "--type-in float64",
                     path);
  }
  return 100 * survey->absurd <= survey->count ||
         MLSA_FAIL(warning,
                   "%s has no header that is known, and does not seem to be raw float32; --type-in "
                   "says what it is",
                   path);
}
