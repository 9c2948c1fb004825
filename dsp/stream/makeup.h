// SPDX-License-Identifier: GPL-2.0-or-later
// Make-up gain: automatic gain control (AGC) that brings a processed sound back to the energy that
// it was meant to have. Both energies are moving averages, and the gain is smoothed again, or it
// would ripple with a low note's periods.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/core/overload.h"

/// Under this energy the gain goes to 1.
#define MLSA_MAKEUP_SILENT_ENERGY 1e-12F

typedef struct {
  float average_seconds;
  float smoothing_seconds;
  float min_gain;
  float max_gain;
} MlsaMakeupDesign;

typedef struct {
  MlsaMakeupDesign design;
  float meant_energy;
  float actual_energy;  ///< Before the gain.
  MlsaRamp gain;
} MlsaMakeup;

static inline MlsaMakeup mlsa_makeup_start(MlsaMakeupDesign design) {
  return (MlsaMakeup){design, .gain = mlsa_ramp_at_rest(1)};
}

/// Takes the energies of a hop, each a sum over `samples` samples.
static inline void mlsa_makeup_learn(MlsaMakeup* makeup, float meant, float actual, int samples) {
  const float weight =
      mlsa_overload_weight(mlsa_max(meant, actual) / (float)samples, MLSA_COMPARED_POWER_CEILING);
  const float step = mlsa_smoothing_coefficient(makeup->design.average_seconds);
  makeup->meant_energy = mlsa_lerp(makeup->meant_energy, weight * meant, step);
  makeup->actual_energy = mlsa_lerp(makeup->actual_energy, weight * actual, step);
}

/// Starts a hop.
static inline void mlsa_makeup_start_hop(MlsaMakeup* makeup, int hop_samples) {
  const float silent = MLSA_MAKEUP_SILENT_ENERGY;
  const MlsaMakeupDesign* design = &makeup->design;
  const float gain =
      mlsa_clamp(sqrtf((makeup->meant_energy + silent) / (makeup->actual_energy + silent)),
                 design->min_gain, design->max_gain);
  mlsa_ramp_to(
      &makeup->gain,
      mlsa_lerp(makeup->gain.to, gain, mlsa_smoothing_coefficient(design->smoothing_seconds)),
      hop_samples);
}
