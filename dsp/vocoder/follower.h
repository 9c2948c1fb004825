// Follows an envelope through time. As in a channel vocoder, each frequency rises at one pace and
// falls at another. Through silence the colour is held while the loudness falls.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/vocoder/analyser.h"

typedef struct {
  MlsaCepstrum shape;  ///< Scaled to a power of 1.
  float rms;
  float treble;  ///< The share of the power that lies where consonants hiss.
} MlsaFollowed;

typedef struct {
  const MlsaGrid* grid;
  float rate_hz;
  MlsaCurve widths;
  int treble_start;
  MlsaCurve amplitude;  ///< Of the shape.
  MlsaFollowed now;
} MlsaFollower;

/// Starts silent and flat.
MLSA_REALTIME void mlsa_follower_init(MlsaFollower* follower, const MlsaGrid* grid, double rate_hz);

/// Takes the next envelope, and moves a share of the way to it: `rise` up and `fall` down.
MLSA_REALTIME void mlsa_follower_update(MlsaFollower* follower, const MlsaEnvelope* envelope,
                                        float rise, float fall);
