// SPDX-License-Identifier: GPL-2.0-or-later
// Pitch marks for PSOLA: the same point in each period of a voice. Each mark follows the last at
// the lag with the highest normalised cross-correlation, so the marks keep the voice's own jitter.
// A slow phase-locked loop keeps them near the glottal closures; dsp/voice/pitch_pll.h says why
// there are two loops. Times are indices of a sliding buffer.
#pragma once

#include "dsp/excitation/mixed_excitation.h"
#include "dsp/psola/sliding_buffer.h"

typedef struct {
  float time;
  float period;  ///< From the mark before.
} MlsaMark;

/// Enough for the shortest periods to span a buffer's future and a hop of its past.
enum { MLSA_MAX_MARKS = 32 };

/// It starts zeroed, but for `hop_samples`.
typedef struct {
  int hop_samples;
  int count;
  MlsaMark marks[MLSA_MAX_MARKS];  ///< The oldest first.
  bool running;
  int unvoiced_hops;
} MlsaPitchMarks;

/// Moves on by a hop. `pll` is the voice's as tracked, or NULL if it is unvoiced, and its phase is
/// that at `pll_time`.
MLSA_REALTIME void mlsa_pitch_marks_next(MlsaPitchMarks* pitch_marks,
                                         const MlsaSlidingBuffer* voice, const MlsaLine* pll,
                                         int pll_time);

/// The mark nearest to a time, up to `latest`. NULL if the voice has no periods there.
MLSA_REALTIME const MlsaMark* mlsa_pitch_marks_near(const MlsaPitchMarks* pitch_marks, float time,
                                                    float latest);

/// The first mark after a time, or NULL.
MLSA_REALTIME const MlsaMark* mlsa_pitch_marks_after(const MlsaPitchMarks* pitch_marks, float time);
