// SPDX-License-Identifier: GPL-2.0-or-later
// Pitch-synchronous overlap-add (PSOLA), after Moulines and Charpentier, "Pitch-synchronous
// waveform processing techniques for text-to-speech synthesis using diphones".
//
// A grain is the signal around a pitch mark, under a Hann window. Each half of the window is at
// most one period long, so a grain holds one glottal pulse. Where there are no marks, grains stay
// in place, and their sum is the signal itself.
#pragma once

#include "dsp/psola/pitch_marks.h"
#include "dsp/simd/kernels.h"

typedef struct {
  float centre;
  float rise;  ///< In samples, as is `fall`.
  float fall;
  float offset;  ///< From the centre in the output to the centre in the input.
  float period;  ///< Of the voice there, or 0 for a grain that is in place.
  float gain;
  float taps[MLSA_FIR_TAPS];  ///< For the offset's fraction, with the gain in them.
} MlsaGrain;

/// One line of them. Zeroed, it starts afresh.
typedef struct {
  MlsaGrain falling;
  MlsaGrain rising;
  bool chosen;  ///< Whether the rising grain's pitch mark has been chosen.
} MlsaGrains;

/// What all lines have in common during a hop.
typedef struct {
  int channels;
  const MlsaSlidingBuffer* buffers;  ///< One for each channel.
  const MlsaPitchMarks* pitch_marks;
  float level;             ///< Of all lines together.
  float* const* in_place;  ///< The sums of each kind of grain.
  float* const* moved;
} MlsaGrainHop;

/// Adds a hop of a line to the sums.
MLSA_REALTIME void mlsa_grains_add(MlsaGrains* grains, const MlsaGrainHop* hop,
                                   const MlsaLine* line);
