// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/raw.h"

#include "dsp/core/units.h"

// No audio is louder than this at any scale in use, and no noise floor is quieter than its inverse.
static const float ABSURD = 1e10F;

// A float64's upper half reads as a modest float32. Its lower half is the end of its mantissa:
// zero if it came from a 16-bit sample, and otherwise most often an absurd float32.
static void survey_pair(MlsaRawSurvey* self, const float* pair) {
  double wide = 0;
  uint32_t halves[2];
  memcpy(&wide, pair, sizeof wide);
  memcpy(halves, pair, sizeof halves);
  const int lower = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
  const float size = fabsf(pair[lower]);
  const bool moving = self->last != 0 && fabs(wide) != fabs(self->last);  // unlike pulses
  const bool telling = halves[lower] == 0 ? moving : !(size > 1 / ABSURD && size < ABSURD);
  self->sounding += halves[0] != 0 || halves[1] != 0;
  self->telling += telling && fabs(wide) > 1 / ABSURD && fabs(wide) < ABSURD;
  self->last = wide;
}

void mlsa_raw_survey(MlsaRawSurvey* survey, const float* samples, int count) {
  for (int i = 0; i < count; ++i) {
    const bool sane = fabsf(samples[i]) < ABSURD;
    survey->absurd += !sane;
    if (sane) survey->peak = mlsa_max(fabsf(samples[i]), survey->peak);
    if (i % 2) survey_pair(survey, samples + i - 1);
  }
  survey->count += count;
}

static bool seems_float64(const MlsaRawSurvey* survey) {
  enum { CONVINCING = 8 };
  return survey->telling >= CONVINCING && 2 * survey->telling > survey->sounding;
}

bool mlsa_raw_is_float64(MlsaInput* input) {
  enum { ENOUGH = 1024 };
  float block[2 * ENOUGH];
  MlsaRawSurvey survey = {0};
  for (int64_t at = 0; at < MLSA_INPUT_REACH && survey.sounding < ENOUGH;
       at += (int64_t)sizeof block) {
    const int64_t got = mlsa_input_read(input, at, block, sizeof block);
    mlsa_raw_survey(&survey, block, (int)got / (int)sizeof *block);
  }
  return seems_float64(&survey);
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
                     "%s began in silence and was read as float32, but seems to be float64", path);
  }
  return 100 * survey->absurd <= survey->count ||
         MLSA_FAIL(warning, "%s has no header that is known, and does not seem to be raw float32",
                   path);
}
