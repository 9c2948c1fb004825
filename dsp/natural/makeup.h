// Makes up for the loudness that moved grains gain or lose. Energy that lies between two marks is
// shared by two grains, which no longer add up in phase, and a high voice's harmonics may move off
// its formants.
#pragma once

#include "dsp/core/hop.h"

typedef struct {
  float wanted;  ///< Recent energies: of the voice, and of its grains at a gain of 1.
  float got;
  MlsaRamp gain;
} MlsaMakeup;

static inline MlsaMakeup mlsa_makeup_start(void) {
  return (MlsaMakeup){.gain = mlsa_ramp_at_rest(1)};
}

/// Takes the energies of a hop that had only moved grains. A far louder past is soon forgotten.
static inline void mlsa_makeup_learn(MlsaMakeup* makeup, float wanted, float got) {
  const float share = mlsa_hop_share(makeup->wanted > 1000 * wanted ? 0.01F : 0.1F);
  makeup->wanted = mlsa_lerp(makeup->wanted, wanted, share);
  makeup->got = mlsa_lerp(makeup->got, got / (makeup->gain.to * makeup->gain.to), share);
}

/// Starts a hop. The gain is smoothed again, or it would ripple with a low voice's periods.
static inline void mlsa_makeup_aim(MlsaMakeup* makeup, int hop_samples) {
  const float gain = sqrtf((makeup->wanted + 1e-12F) / (makeup->got + 1e-12F));
  mlsa_ramp_aim(&makeup->gain,
                mlsa_lerp(makeup->gain.to, mlsa_clamp(gain, 0.7F, 2), mlsa_hop_share(0.08F)),
                hop_samples);
}
