// Lays a voice's periods out at another pitch: pitch-synchronous overlap-add, after Moulines and
// Charpentier, "Pitch-synchronous waveform processing techniques for text-to-speech synthesis using
// diphones".
//
// A grain is the tape around a mark, faded in and out over no more than a period, so that it holds
// nothing of the pulses on either side. Where there are no marks, grains follow each other in place
// and add up to the tape itself.
#pragma once

#include "dsp/natural/periods.h"
#include "dsp/simd/kernels.h"

typedef struct {
  float centre;
  float rise;  ///< In samples, as is `fall`.
  float fall;
  float offset;  ///< From the centre to where it is on the tape.
  float period;  ///< Of the voice there, or 0 for a grain that is in place.
  float gain;
  float taps[MLSA_FIR_TAPS];  ///< For the offset's fraction, with the gain in them.
} MlsaGrain;

/// One line of them. Zeroed, it starts afresh.
typedef struct {
  MlsaGrain falling;
  MlsaGrain rising;
  bool chosen;  ///< Whether the rising grain has its place on the tape yet.
} MlsaGrains;

/// What the lines share during a hop.
typedef struct {
  int channels;
  const MlsaTape* tapes;  ///< One for each channel.
  const MlsaPeriods* periods;
  float level;             ///< Of all lines together.
  float* const* in_place;  ///< The sums of each kind of grain.
  float* const* moved;
} MlsaGrainHop;

/// Adds a hop of a line to the sums.
MLSA_REALTIME void mlsa_grains_add(MlsaGrains* grains, const MlsaGrainHop* hop,
                                   const MlsaLine* line);
