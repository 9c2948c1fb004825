// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/leveller.h"

#include "dsp/simd/kernels.h"

// A faster gain would flatten the syllables. A carrier that needs over 15 dB is nearly empty, and
// is left quiet.
static const MlsaMakeupDesign MAKEUP = {
    .average_seconds = 0.25F, .smoothing_seconds = 0.1F, .min_gain = 1, .max_gain = 5.6F};

// A loss of up to this is not corrected, so that the gain stays at 1 for a dense carrier.
static const float DEAD_ZONE_DB = 0.5F;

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

float mlsa_leveller_next(MlsaLeveller* leveller, float meant_power, float heard_gain) {
  const float weight = heard_gain * heard_gain;
  const float meant = weight * hop_energy(leveller, leveller->in) * mlsa_db_to_power(-DEAD_ZONE_DB);
  const float actual = weight * hop_energy(leveller, leveller->out) / meant_power;
  if (meant > 0 && isfinite(meant + actual)) mlsa_makeup_learn(&leveller->makeup, meant, actual);
  mlsa_makeup_start_hop(&leveller->makeup, leveller->hop_samples);
  return leveller->makeup.gain.to;
}
