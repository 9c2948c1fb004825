// SPDX-License-Identifier: GPL-2.0-or-later
// Keeps a change of the Vocoder's settings from being louder than both its ends.
//
// The way from one preset to another leads through settings that belong to neither: the old carrier
// with the new gain, or the new carrier with the old whitening. So such a change is a
// break-before-make switch. The old settings stay in force while the effect fades out, the new ones
// apply at once in the silence, and the effect fades in when the analysis has caught up with them.
//
// A control that moves alone glides, so that automation leaves no gap. While it moves fast, the
// make-up gain is in doubt, and the peaks have little headroom.
#pragma once

#include "dsp/vocoder/settings.h"

typedef struct {
  MlsaVocoderSettings settings;  ///< In force.
  bool leaving;
  int hops_to_wait;
  MlsaRamp progress;   ///< From 0, when the effect is silent, to 1.
  float motion;        ///< Of the settings lately, in jumps.
  int hops_to_settle;  ///< Until the carrier is as the settings make it, and whitened.
  float unrest;        ///< The share of the last second in which they moved fast.
} MlsaChangeover;

static inline MlsaChangeover mlsa_changeover_start(const MlsaVocoderSettings* settings) {
  return (MlsaChangeover){*settings, .progress = mlsa_ramp_at_rest(1)};
}

/// Moves on by a hop. Returns true if the effect is silent and the `wanted` settings have been
/// switched in. They then need `latency_hops` to reach the output.
MLSA_REALTIME bool mlsa_changeover_next(MlsaChangeover* changeover,
                                        const MlsaVocoderSettings* wanted, int latency_hops,
                                        int hop_samples);

/// Fades a channel of the effect.
MLSA_REALTIME void mlsa_changeover_fade(const MlsaChangeover* changeover, MlsaSpan span,
                                        float* wet);

/// From 0, while the settings rest or move slowly, to 1 after a jump that glides. Motion that goes
/// on, such as an LFO's, is no change of the sound but a part of it, and gives 0.
MLSA_REALTIME float mlsa_changeover_doubt(const MlsaChangeover* changeover);

/// By how much the effect's peaks may rise against the carrier's, or INFINITY. While a control
/// changes the carrier, whitening follows late and would boost what is new in it. A filter that
/// glides fast boosts the sidebands of its own movement.
MLSA_REALTIME float mlsa_changeover_headroom(const MlsaChangeover* changeover);
