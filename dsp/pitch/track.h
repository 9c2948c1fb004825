// SPDX-License-Identifier: GPL-2.0-or-later
// F0 tracking and the voicing decision, by dynamic programming, as in Talkin, "A robust algorithm
// for pitch tracking (RAPT)". Each frame has some candidates and an unvoiced state. Each of those
// has a cost, and so has each step from one frame's state to the next's.
//
// It is causal: a frame gets the state with the cheapest path so far, and is never revised. So a
// leap, or the start of a note, is believed as soon as enough frames have paid for it.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

enum { MLSA_MAX_CANDIDATES = 6 };

typedef struct {
  float hz;
  float strength;  ///< The correlation: 1 if exactly periodic, and 0 if unvoiced.
} MlsaPitch;

typedef struct {
  MlsaPitch pitch;
  float key;
  float steadiness;  ///< The correlation after several periods. A formant's ringing has little.
  float cost;
} MlsaCandidate;

/// Of one frame. It starts zeroed, but for the first two.
typedef struct {
  float power;  ///< Mean square.
  float bass;   ///< The fraction of it that a telephone would lose.
  int count;
  MlsaCandidate at[MLSA_MAX_CANDIDATES];
  float strongest;  ///< Of all that were offered.
} MlsaCandidates;

/// It starts zeroed.
typedef struct {
  MlsaPitch last;  ///< The last voiced frame's, with a strength that fades after it.
  bool voiced;     ///< The decision on the last frame.

  MlsaCandidates paths;  ///< The last frame's, with the cost of the cheapest path to each.
  float unvoiced_cost;
  float usual_power;  ///< A slow mean over the voiced frames.
  float usual_key;    ///< The same, weighted by their power; 0 before the first.
  float usual_bass;   ///< Likewise.
} MlsaPitchTrack;

/// Offers a peak of the correlation, which is kept if it is among the best. They must come from the
/// highest to the lowest.
MLSA_REALTIME void mlsa_candidates_offer(MlsaCandidates* candidates, MlsaPitch pitch,
                                         float steadiness);

/// Takes a frame that is some hops after the last, and returns its pitch.
MLSA_REALTIME MlsaPitch mlsa_pitch_track(MlsaPitchTrack* track, const MlsaCandidates* candidates,
                                         float hops);

/// Takes a frame whose pitch is known.
MLSA_REALTIME void mlsa_pitch_keep(MlsaPitchTrack* track, MlsaPitch pitch, float hops);
