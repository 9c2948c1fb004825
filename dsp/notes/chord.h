// SPDX-License-Identifier: GPL-2.0-or-later
// The chord that was last played, and the tones of it that harmonies take.
#pragma once

#include "dsp/notes/scale.h"

/// It starts zeroed, with no chord.
typedef struct {
  MlsaScale tones;
  MlsaScale struck;  ///< In the latest roll.
  int open_hops;     ///< For this much longer, the keys still change the chord.
  uint32_t next_serial;
} MlsaChordMemory;

/// Call it once a hop. The chord stays when its keys are lifted.
MLSA_REALTIME void mlsa_chord_listen(MlsaChordMemory* chord, const MlsaNotes* keyboard);

/// The tone nearest to `wanted` that is on the same side of the lead, at least a whole tone from
/// it, and not `taken`. Of two, it is the one nearer to the lead. There must be a chord.
MLSA_REALTIME int mlsa_chord_tone(const MlsaChordMemory* chord, int lead, int wanted, int taken);
