// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/clip.h"

#include <float.h>

#include "dsp/analysis/mcep.h"
#include "dsp/cepstrum/warp.h"

// Above what the frames describe, the envelope falls by this much over half an octave.
static const float ROLL_OFF_DB = 30;

// Frames within this range of the loudest are the phrase, and get this level together.
static const float ACTIVE_RANGE_DB = 40;
static const float PHRASE_DB = -21;

MlsaClip* mlsa_clip_new(double rate_hz) {
  MlsaClip* clip = malloc(sizeof *clip);
  if (clip) *clip = (MlsaClip){.rate_hz = rate_hz};
  return clip;
}

void mlsa_clip_free(MlsaClip* clip) {
  if (clip) free(clip->envelopes);
  if (clip) free(clip->f0_hz);
  free(clip);
}

void mlsa_clip_converter_init(MlsaClipConverter* converter, const MlsaClip* clip, float alpha,
                              double rate_hz) {
  mlsa_grid_init(&converter->grid, mlsa_kernels());
  converter->alpha = mlsa_warp_rest_alpha(clip->rate_hz);
  mlsa_grid_widths(&converter->grid, converter->alpha, clip->rate_hz, &converter->widths);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const double omega = acos(mlsa_warp_cosine(converter->grid.cosine.at[i], -converter->alpha));
    const double fraction = omega / MLSA_PI * clip->rate_hz / rate_hz;  // of the frames' band
    converter->cosine.at[i] = (float)mlsa_warp_cosine(cos(MLSA_PI * fmin(fraction, 1)), alpha);
    converter->roll_off.at[i] =
        ROLL_OFF_DB / MLSA_DB_PER_NEPER * mlsa_smoothstep((float)fraction, 1, (float)M_SQRT2);
  }
}

// Until the clip is finished, `power` holds a logarithm, since c(0) may be anything.
static MlsaEnvelope convert(const MlsaClipConverter* self, const MlsaCepstrum* frame) {
  const MlsaKernels* kernels = self->grid.kernels;
  MlsaCepstrum shape = *frame;
  shape.c[0] = 0;
  MlsaCurve levels;
  kernels->series(shape.c, shape.order, self->cosine.at, MLSA_GRID_POINTS, levels.at, NULL);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) levels.at[i] -= self->roll_off.at[i];
  const float peak = kernels->peak(levels.at, MLSA_GRID_POINTS);

  MlsaCurve power;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) levels.at[i] -= peak;
  kernels->scaled_exp(self->grid.ones.at, 2, levels.at, MLSA_GRID_POINTS, power.at);
  kernels->scaled_log(self->grid.ones.at, power.at, mlsa_db_to_power(MLSA_FLOOR_DB),
                      MLSA_GRID_POINTS, levels.at);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) levels.at[i] /= 2;
  MlsaEnvelope envelope = {
      .measured = true,
      .power =
          2 * (frame->c[0] + peak) + logf(mlsa_grid_power(&self->grid, &self->widths, &levels)),
      .frame = {.alpha = self->alpha, .order = MLSA_MAX_ORDER},
  };
  mlsa_grid_fit(&self->grid, &levels, &envelope.frame);
  return envelope;
}

bool mlsa_clip_append(MlsaClip* clip, const MlsaClipConverter* converter, const MlsaCepstrum* frame,
                      float f0_hz) {
  if (clip->count == clip->capacity) {
    const int capacity = clip->capacity + clip->capacity / 2 + MLSA_HOPS_PER_SECOND;
    MlsaEnvelope* envelopes = realloc(clip->envelopes, (size_t)capacity * sizeof *envelopes);
    if (!envelopes) return false;
    clip->envelopes = envelopes;
    float* pitches = realloc(clip->f0_hz, (size_t)capacity * sizeof *pitches);
    if (!pitches) return false;
    clip->f0_hz = pitches;
    clip->capacity = capacity;
  }
  const MlsaEnvelope silent = {
      .measured = true, .power = -INFINITY, .frame.alpha = converter->alpha};
  clip->f0_hz[clip->count] = f0_hz;
  clip->envelopes[clip->count++] = frame ? convert(converter, frame) : silent;
  return true;
}

void mlsa_clip_finish(MlsaClip* clip) {
  MlsaEnvelope* const end = clip->envelopes + clip->count;
  float loudest = -FLT_MAX;
  for (MlsaEnvelope* e = clip->envelopes; e < end; ++e) loudest = mlsa_max(e->power, loudest);
  double sum = 0;
  int active = 0;
  for (MlsaEnvelope* e = clip->envelopes; e < end; ++e) {
    e->power = expf(e->power - loudest);
    if (e->power < mlsa_db_to_power(-ACTIVE_RANGE_DB)) continue;
    sum += e->power;
    ++active;
  }
  const float scale = active ? (float)(mlsa_db_to_power(PHRASE_DB) * (double)active / sum) : 0;
  for (MlsaEnvelope* e = clip->envelopes; e < end; ++e) e->power *= scale;
}
