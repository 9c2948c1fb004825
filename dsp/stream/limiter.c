// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/limiter.h"

#include <stdint.h>
#include <string.h>

static const float RELEASED = 0.9999F;  // from here a step to 1 is 80 dB under the signal
static const float FAINTEST = 1e-20F;   // keeps a product with an infinite ratio a number

void mlsa_limiter_init(MlsaLimiter* limiter, MlsaLimiterDesign design) {
  *limiter = (MlsaLimiter){design, mlsa_smoothing_coefficient(design.release_seconds),
                           .gain = mlsa_ramp_at_rest(1), .need = 1};
  for (int i = 0; i < design.hold_hops; ++i) limiter->needs[i] = 1;
}

void mlsa_limiter_start_hop(MlsaLimiter* limiter, float ratio, int hop_samples) {
  limiter->needs[limiter->oldest] = limiter->need;
  limiter->peaks[limiter->oldest] = limiter->peak;
  limiter->oldest = (limiter->oldest + 1) % limiter->design.hold_hops;
  float held_need = 1;
  limiter->held_peak = FAINTEST;
  for (int i = 0; i < limiter->design.hold_hops; ++i) {
    held_need = mlsa_min(limiter->needs[i], held_need);
    limiter->held_peak = mlsa_max(limiter->peaks[i], limiter->held_peak);
  }

  limiter->gain.to = mlsa_min(limiter->gain.to, limiter->need);
  const float next = mlsa_lerp(limiter->gain.to, held_need, limiter->release_coefficient);
  mlsa_ramp_to(&limiter->gain, next > RELEASED ? held_need : next, hop_samples);
  limiter->ratio = ratio;
  limiter->need = 1;
  limiter->peak = 0;
}

// Non-negative floats compare as their bits do, with NaN the greatest. Comparing integers lets the
// loop vectorise.
float mlsa_peak_of(const float* const* signal, int channels, int count) {
  int32_t limit = 0;
  for (int channel = 0; channel < channels; ++channel) {
    for (int i = 0; i < count; ++i) {
      const float size = fabsf(signal[channel][i]);
      int32_t bits = 0;
      memcpy(&bits, &size, sizeof bits);
      limit = bits > limit ? bits : limit;
    }
  }
  float peak = 0;
  memcpy(&peak, &limit, sizeof peak);
  return peak;
}

static float ceiling_of(const MlsaLimiter* self) {
  return mlsa_clamp(self->ratio * mlsa_max(self->peak, self->held_peak), self->design.lowest,
                    self->design.highest);
}

static void limit_each_sample(MlsaLimiter* self, MlsaSpan span, int channels,
                              const float* const* reference, float* const* signal) {
  for (int i = 0; i < span.count; ++i) {
    float size = 0;
    for (int channel = 0; channel < channels; ++channel) {
      if (!isfinite(signal[channel][i])) signal[channel][i] = 0;
      size = mlsa_max(fabsf(signal[channel][i]), size);
      self->peak = mlsa_max(fabsf(reference[channel][i]), self->peak);
    }
    const float ceiling = ceiling_of(self);
    if (size > ceiling) self->need = mlsa_min(ceiling / size, self->need);
    const float gain = mlsa_min(mlsa_ramp_value(self->gain, span.start + i), self->need);
    for (int channel = 0; channel < channels; ++channel) {
      signal[channel][i] = mlsa_clamp(gain * signal[channel][i], -ceiling, ceiling);
    }
  }
}

void mlsa_limiter_process(MlsaLimiter* limiter, MlsaSpan span, int channels,
                          const float* const* reference, float* const* signal) {
  const bool at_rest = limiter->need == 1 && mlsa_ramp_rests_at(limiter->gain, 1);
  if (at_rest &&
      mlsa_peak_of((const float* const*)signal, channels, span.count) <= ceiling_of(limiter)) {
    limiter->peak = mlsa_max(mlsa_peak_of(reference, channels, span.count), limiter->peak);
  } else {
    limit_each_sample(limiter, span, channels, reference, signal);
  }
}
