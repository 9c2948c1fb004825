// Follows an envelope through time. As in a channel vocoder, each frequency rises at one pace and
// falls at another. Through silence the colour is held while the loudness falls.
//
// Small changes are mostly the analysis's own flutter, which would modulate the carrier, and large
// ones are the sound's. So the pace is also held to
//
//   calm + (1 - calm) x / (1 + x),  x = (the change in dB rms / lively_db) ^ sharpness
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/vocoder/analyser.h"

typedef struct {
  MlsaCepstrum shape;  ///< Scaled to a power of 1.
  float rms;
  float treble;  ///< The share of the power that lies where consonants hiss.
  float body;    ///< The share that lies where the first formant does, or lower.
} MlsaFollowed;

typedef struct {
  const MlsaGrid* grid;
  float rate_hz;
  MlsaCurve widths;
  int body_end;
  int treble_start;
  MlsaCurve amplitude;  ///< Of the shape.
  MlsaCurve change;     ///< Lately, in nepers. Flutter averages out of it.
  MlsaFollowed now;
  bool calm;  ///< The last change was well under `lively_db`.
} MlsaFollower;

/// Starts silent and flat.
MLSA_REALTIME void mlsa_follower_init(MlsaFollower* follower, const MlsaGrid* grid, double rate_hz);

typedef struct {
  float calm;
  float lively_db;
  float sharpness;
  bool weighted;  ///< Whether a change counts for more where the sound is strong.
} MlsaSteadiness;

/// Shares of the way to each new envelope.
typedef struct {
  float rise;
  float fall;
  MlsaSteadiness steadiness;
} MlsaPace;

MLSA_REALTIME void mlsa_follower_update(MlsaFollower* follower, const MlsaEnvelope* envelope,
                                        MlsaPace pace);
