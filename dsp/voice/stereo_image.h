// SPDX-License-Identifier: GPL-2.0-or-later
// Where a voice stands between two channels, from their covariance: a gain for each side. The same
// gains mix the sides down to the one signal that is analysed, as a matched filter does.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/core/realtime.h"

typedef struct {
  int hop_samples;
  float hop[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  float energies[MLSA_MAX_CHANNELS];  ///< Moving averages, as is `cross`.
  float cross;
  MlsaRamp gains[MLSA_MAX_CHANNELS];    ///< Their squares add up to 2. In the centre both are 1.
  MlsaRamp downmix[MLSA_MAX_CHANNELS];  ///< Half of them, with a sign that undoes a swapped wire.
} MlsaStereoImage;

/// It starts in the centre.
MLSA_REALTIME void mlsa_image_reset(MlsaStereoImage* image, double rate_hz);

/// Starts a hop.
MLSA_REALTIME void mlsa_image_start_hop(MlsaStereoImage* image);

/// Measures both sides, and mixes them down.
MLSA_REALTIME void mlsa_image_downmix(MlsaStereoImage* image, MlsaSpan span,
                                      const float* const* sides, float* mono);

/// The gain on one side for a line that is panned, from -1 for left to 1 for right. It keeps its
/// power, and the further it is panned the less the voice's own place counts.
static inline float mlsa_image_pan_gain(float voice_gain, float pan, int channel) {
  return mlsa_lerp(voice_gain, 1, fabsf(pan)) * sqrtf(mlsa_max(channel ? 1 + pan : 1 - pan, 0));
}
