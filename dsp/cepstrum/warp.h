// SPDX-License-Identifier: GPL-2.0-or-later
// Frequency warping by the all-pass z~^-1 = (z^-1 - alpha) / (1 - alpha z^-1).
//
// It maps w to w~ with tan(w~/2) = k tan(w/2), where k = (1 + alpha) / (1 - alpha) is the stretch
// of low frequencies. Warps compose by multiplying their stretches.
#pragma once

#include <stdbool.h>

#include "dsp/cepstrum/cepstrum.h"

/// The plugins state alpha at this rate.
#define MLSA_REFERENCE_RATE_HZ 48000.0

/// The alpha closest to the mel scale at the reference rate, where the `alpha` control rests.
#define MLSA_REST_ALPHA 0.554F

/// That control runs from 0 to this.
#define MLSA_MAX_CONTROL_ALPHA 0.85F

static inline double mlsa_warp_factor(double alpha) {
  return (1 + alpha) / (1 - alpha);
}

static inline double mlsa_warp_alpha(double stretch) {
  return (stretch - 1) / (stretch + 1);
}

/// The warp that leads from the axis of `from_alpha` to that of `to_alpha`.
static inline double mlsa_warp_between(double from_alpha, double to_alpha) {
  return (to_alpha - from_alpha) / (1 - to_alpha * from_alpha);
}

/// cos w~, given cos w.
static inline double mlsa_warp_cosine(double cosine, double alpha) {
  return ((1 + alpha * alpha) * cosine - 2 * alpha) / (1 + alpha * alpha - 2 * alpha * cosine);
}

/// dw~/dw, given cos w.
static inline double mlsa_warp_slope(double cosine, double alpha) {
  return (1 - alpha * alpha) / (1 + alpha * alpha - 2 * alpha * cosine);
}

/// w~, given w.
MLSA_REALTIME double mlsa_warp_frequency(double omega, double alpha);

/// The alpha that bends `to_hz` audio as `alpha` bends `from_hz` audio, at low frequencies.
MLSA_REALTIME float mlsa_warp_convert_alpha(float alpha, double from_hz, double to_hz);

/// The filter's alpha for a value of the `alpha` control.
static inline float mlsa_warp_control_alpha(float alpha, bool literal, double rate_hz) {
  return mlsa_warp_convert_alpha(alpha, literal ? rate_hz : MLSA_REFERENCE_RATE_HZ, rate_hz);
}

/// Where the `alpha` control rests, converted to a sample rate.
static inline float mlsa_warp_rest_alpha(double rate_hz) {
  return mlsa_warp_convert_alpha(MLSA_REST_ALPHA, MLSA_REFERENCE_RATE_HZ, rate_hz);
}

/// The alpha, to three decimals, whose axis is closest to the mel scale at a sample rate.
float mlsa_warp_mel_alpha(double rate_hz);

/// How far a filter at `alpha` moves the low formants of a frame made for `rest_alpha`.
MLSA_REALTIME float mlsa_warp_semitones(float alpha, float rest_alpha);

/// The inverse of mlsa_warp_semitones.
MLSA_REALTIME float mlsa_warp_alpha_for_semitones(float semitones, float rest_alpha);

/// Re-expands a power series in z^-1 as one in z~^-1 (Oppenheim and Johnson's recursion).
MLSA_REALTIME void mlsa_warp_series(const double* in, int in_order, double alpha, double* out,
                                    int out_order);
