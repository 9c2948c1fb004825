// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/leveller.h"

#include "dsp/simd/kernels.h"
#include "dsp/stream/limiter.h"

// A faster gain would flatten the syllables. A carrier that needs over 15 dB is nearly empty, and
// is left quiet.
static const MlsaMakeupDesign MAKEUP = {
    .average_seconds = 0.25F, .smoothing_seconds = 0.1F, .min_gain = 1, .max_gain = 5.6F};

// A loss of up to this is not corrected, so that the gain stays at 1 for a dense carrier.
static const float DEAD_ZONE_DB = 0.5F;

// A hop. The peaks outlast a syllable.
static const float PEAK_DECAY = 0.98F;

// After a switch the gain starts from 1. That keeps this much of the past's weight, so that a quiet
// moment cannot set it.
static const float KEPT_WEIGHT = 0.1F;

void mlsa_leveller_reset(MlsaLeveller* leveller, double rate_hz, int channels) {
  *leveller =
      (MlsaLeveller){channels, mlsa_hop_samples(rate_hz), .makeup = mlsa_makeup_start(MAKEUP)};
}

void mlsa_leveller_measure(MlsaLeveller* leveller, MlsaSpan span, const float* const* in,
                           const float* const* out) {
  for (int c = 0; c < leveller->channels; ++c) {
    memcpy(leveller->in[c] + span.start, in[c], (size_t)span.count * sizeof(float));
    memcpy(leveller->out[c] + span.start, out[c], (size_t)span.count * sizeof(float));
  }
}

static float hop_energy(const MlsaLeveller* self, float signal[][MLSA_MAX_HOP]) {
  float energy = 0;
  for (int c = 0; c < self->channels; ++c) {
    energy += mlsa_kernels()->dot(signal[c], signal[c], self->hop_samples);
  }
  return energy;
}

static float follow_peak(const MlsaLeveller* self, float signal[][MLSA_MAX_HOP], float gain,
                         float before) {
  const float peak =
      mlsa_peak_of((const float*[]){signal[0], signal[1]}, self->channels, self->hop_samples);
  return mlsa_max(gain * peak, PEAK_DECAY * before);
}

void mlsa_leveller_follow_peaks(MlsaLeveller* leveller, float heard_gain, float frame_gain) {
  if (heard_gain == 0 || isinf(frame_gain)) return;
  const float gain = heard_gain * leveller->makeup.gain.to / frame_gain;
  leveller->in_peak = follow_peak(leveller, leveller->in, heard_gain, leveller->in_peak);
  leveller->out_peak = follow_peak(leveller, leveller->out, gain, leveller->out_peak);
}

static void forget(MlsaMakeup* makeup, float fraction) {
  makeup->actual_energy = mlsa_lerp(makeup->actual_energy, makeup->meant_energy, fraction);
  makeup->gain.to = mlsa_lerp(makeup->gain.to, 1, fraction);
}

void mlsa_leveller_forget(MlsaLeveller* leveller) {
  leveller->makeup.meant_energy *= KEPT_WEIGHT;
  forget(&leveller->makeup, 1);
  leveller->in_peak = leveller->out_peak = 0;
}

float mlsa_leveller_next(MlsaLeveller* leveller, float meant_power, float heard_gain, float doubt) {
  if (meant_power == 0) return 1;
  if (doubt > 0) forget(&leveller->makeup, doubt);
  const float weight = heard_gain * heard_gain;
  const float meant = weight * hop_energy(leveller, leveller->in) * mlsa_db_to_power(-DEAD_ZONE_DB);
  const float actual = weight * hop_energy(leveller, leveller->out) / meant_power;
  if (meant > 0 && isfinite(meant + actual)) {
    mlsa_makeup_learn(&leveller->makeup, meant, actual, leveller->channels * leveller->hop_samples);
  }
  mlsa_makeup_start_hop(&leveller->makeup, leveller->hop_samples);
  return leveller->makeup.gain.to;
}
