// SPDX-License-Identifier: GPL-2.0-or-later
// Mixed excitation for one hop: pulse trains and noise, each through its own filter. Each pulse
// train is called a line, as in a musical line.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/filter/response.h"
#include "dsp/notes/scale.h"

/// A line for each key, and for the lead, its harmonies and its doubles.
enum { MLSA_DOUBLES = 2, MLSA_MAX_LINES = MLSA_MAX_NOTES + 1 + MLSA_HARMONIES + MLSA_DOUBLES };

/// A pulse falls wherever the phase passes a whole turn. At a level of 1 they have the power
/// density of unit white noise.
typedef struct {
  float phase;  ///< At the start of the hop: from 0 to 1.
  float step;   ///< Turns a sample.
  MlsaRamp level;
  int number;            ///< Its slot for as long as it sounds, under MLSA_MAX_LINES.
  float ratio;           ///< Of its pitch to the voice's.
  float follows;         ///< From 0 for a steady pitch to 1 for one with all of the voice's jitter.
  MlsaRamp fundamental;  ///< Extra gain of the first harmonic: 0 for none.
  MlsaRamp pan;          ///< From -1 for left to 1 for right. At 0 it is where the voice is.
  MlsaRamp apart;        ///< The share of it that a backing singer takes over.
  int singer;
} MlsaLine;

/// The filters are given at the bins of one FFT, and are 0 past the last.
typedef struct {
  int line_count;
  MlsaLine lines[MLSA_MAX_LINES];
  float complex pulse[MLSA_MAX_POINTS];
  float noise[MLSA_MAX_POINTS];
  const float* noise_samples;  ///< A hop of white noise for that filter, or NULL for the engine's.
} MlsaMixedExcitation;

/// That FFT's size: a hop, and 8 ms on each side for a glottal pulse.
static inline int mlsa_excitation_fft_size(double rate_hz) {
  return mlsa_power_of_two(5 * mlsa_hop_samples(rate_hz));
}

/// The bins up to 24 kHz.
static inline int mlsa_excitation_bins(double rate_hz) {
  const double top_hz = 24000;
  return (int)(mlsa_excitation_fft_size(rate_hz) * fmin(top_hz / rate_hz, 0.5)) + 1;
}

/// Prepares a response at those bins.
static inline bool mlsa_excitation_response_init(MlsaResponse* response, double rate_hz) {
  return mlsa_response_init(response, mlsa_excitation_bins(rate_hz),
                            2 * MLSA_PI / mlsa_excitation_fft_size(rate_hz));
}
