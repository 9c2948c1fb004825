// SPDX-License-Identifier: GPL-2.0-or-later
// Gives the fundamental of a raised line the power that lies under it.
//
// A singer's power is mostly in the lowest harmonics. An octave up, the first of them has no
// counterpart, and the new fundamental may fall in a valley of the envelope. A real singer tunes
// the first formant up with the note, and this does as much, for each line by itself.
#pragma once

#include "dsp/excitation/mixed_excitation.h"
#include "dsp/filter/grid.h"

/// An envelope's level at the points of its own axis.
typedef struct {
  const MlsaGrid* grid;
  float alpha;
  float rate_hz;
  const MlsaCurve* widths;
  const MlsaCurve* levels;
} MlsaSampledEnvelope;

/// Sets each line's `fundamental`, and keeps it in `ramps`, by the line's number. `voice_hz` is the
/// pitch that the envelope was measured at.
MLSA_REALTIME void mlsa_fundamentals_balance(const MlsaSampledEnvelope* envelope, float voice_hz,
                                             MlsaRamp* ramps, MlsaMixedExcitation* excitation);
