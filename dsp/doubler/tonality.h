// SPDX-License-Identifier: GPL-2.0-or-later
// Tells notes from noise and drums, as a voice activity detector tells speech from silence: each
// analysis is weak evidence, which is accumulated, and the decision has hysteresis.
//
// Noise has no prominent peaks. A drum has some, but they only ever decay. Notes are steady now and
// then, or at least hold their level.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"
#include "dsp/doubler/partial.h"

typedef struct {
  bool tonal;
  float evidence_seconds;  ///< For notes if positive, against them if negative.
  float last_power;
  float peak_power;  ///< An envelope follower's.
} MlsaTonality;

/// Not tonal yet, but nearly.
MLSA_REALTIME MlsaTonality mlsa_tonality_start(void);

/// Takes what has been played for the last `seconds`. Silence changes no decision.
MLSA_REALTIME void mlsa_tonality_update(MlsaTonality* tonality,
                                        const MlsaMultipitchEstimate* estimate, float seconds);
