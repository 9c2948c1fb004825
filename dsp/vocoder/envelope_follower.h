// SPDX-License-Identifier: GPL-2.0-or-later
// A spectral envelope follower. As in a channel vocoder, each frequency has an attack and a
// release. In silence the shape is held while the level falls.
//
// Small changes are mostly noise of the analysis, which would modulate the carrier. So the
// smoothing is adaptive, and its coefficient is at most
//
//   floor + (1 - floor) x / (1 + x),  x = (the change in dB rms / knee_db) ^ sharpness
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/vocoder/analyser.h"

typedef struct {
  MlsaCepstrum shape;  ///< Scaled to a power of 1.
  float rms;
  float treble;  ///< The fraction of the power that lies where consonants hiss.
  float body;    ///< The fraction that lies where the first formant does, or lower.
} MlsaSmoothedEnvelope;

typedef struct {
  const MlsaGrid* grid;
  float rate_hz;
  MlsaCurve widths;
  int body_end;
  int treble_start;
  MlsaCurve amplitude;  ///< Of the shape.
  MlsaCurve change;     ///< Smoothed, in nepers, so that noise of the analysis averages out.
  MlsaSmoothedEnvelope now;
  bool steady;  ///< The last change was well under `knee_db`.
} MlsaEnvelopeFollower;

/// Starts silent and flat.
MLSA_REALTIME void mlsa_follower_init(MlsaEnvelopeFollower* follower, const MlsaGrid* grid,
                                      double rate_hz);

typedef struct {
  float floor;
  float knee_db;
  float sharpness;
  bool weighted;  ///< Whether a change counts for more where the sound is strong.
} MlsaAdaptiveSmoothing;

/// One-pole coefficients.
typedef struct {
  float attack;
  float release;
  MlsaAdaptiveSmoothing smoothing;
} MlsaBallistics;

MLSA_REALTIME void mlsa_follower_update(MlsaEnvelopeFollower* follower,
                                        const MlsaEnvelope* envelope, MlsaBallistics ballistics);
