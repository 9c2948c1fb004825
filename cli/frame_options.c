// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/frame_options.h"

#include "dsp/cepstrum/warp.h"

static const float LARGEST_SAMPLE = 1e30F;

const char* const MLSA_TYPE_NAMES[] = {"int16", "float32", "float64", NULL};
const char* const MLSA_F0_UNIT_NAMES[] = {"hz", "log", "period", NULL};

MlsaFrameFormat mlsa_format_unstated(void) {
  return (MlsaFrameFormat){.alpha = NAN, .rate_hz = MLSA_DEFAULT_FRAME_RATE_HZ};
}

void mlsa_format_complete(MlsaFrameFormat* format, int rate_hz) {
  if (rate_hz > 0) format->rate_hz = rate_hz;
  format->order_stated = format->order > 0;
  if (!format->order_stated) format->order = MLSA_DEFAULT_ORDER;
  format->period_stated = format->period > 0;
  if (!format->period_stated) format->period = MLSA_DEFAULT_PERIOD;
  if (isnan(format->alpha)) format->alpha = mlsa_warp_mel_alpha(format->rate_hz);
}

bool mlsa_read_at_sptk_scale(MlsaAudioReader* reader, int count, float* out, int* got,
                             MlsaError* error) {
  if (!mlsa_audio_read(reader, 1, count, &out, got, error)) return false;
  unsigned absurd = 0;
  for (int i = 0, end = *got; i < end; ++i) {
    out[i] *= MLSA_SPTK_SCALE;
    absurd |= fabsf(out[i]) < LARGEST_SAMPLE ? 0U : 1U;
  }
  for (int i = 0; absurd; ++i) {
    if (fabsf(out[i]) < LARGEST_SAMPLE) continue;
    return MLSA_FAIL(error, "%s: sample %lld is %g, which is no sound", reader->path,
                     (long long)reader->position - *got + i, out[i]);
  }
  return true;
}
