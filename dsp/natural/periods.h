// Pitch marks for PSOLA: the same point in each period of a voice. Each mark follows the last at
// the lag with the highest normalised cross-correlation, so the marks keep the voice's own jitter.
// A slow phase-locked loop keeps them near the glottal closures; dsp/voice/pitch_pll.h says why
// there are two loops. Times are indices of a sliding buffer.
#pragma once

#include "dsp/excitation/mixture.h"
#include "dsp/natural/tape.h"

typedef struct {
  float time;
  float period;  ///< From the mark before.
} MlsaMark;

/// Enough for the shortest periods to span a tape's future and a hop of its past.
enum { MLSA_MOST_MARKS = 32 };

/// It starts zeroed, but for `hop_samples`.
typedef struct {
  int hop_samples;
  int count;
  MlsaMark marks[MLSA_MOST_MARKS];  ///< The oldest first.
  bool running;
  int unvoiced_hops;
} MlsaPeriods;

/// Moves on by a hop. `beat` is the voice's as tracked, or NULL if it is unvoiced, and its phase is
/// that at `beat_time`.
MLSA_REALTIME void mlsa_periods_next(MlsaPeriods* periods, const MlsaTape* voice,
                                     const MlsaLine* beat, int beat_time);

/// The mark nearest to a time, up to `latest`. NULL if the voice has no periods there.
MLSA_REALTIME const MlsaMark* mlsa_periods_near(const MlsaPeriods* periods, float time,
                                                float latest);

/// The first mark after a time, or NULL.
MLSA_REALTIME const MlsaMark* mlsa_periods_after(const MlsaPeriods* periods, float time);
