// SPDX-License-Identifier: GPL-2.0-or-later
// Howl detection by the phase-locking value. A howl on one note is as periodic as a held note, but
// each of its harmonics keeps its phase against the output's. A singer's upper harmonics do not.
#pragma once

#include "dsp/feedback/transform.h"

/// Up to 4 kHz, which every rate has.
enum { MLSA_HOWL_BINS = 256 };

/// It starts zeroed.
typedef struct {
  float complex lock[MLSA_HOWL_BINS];  ///< The mean phasor from the output to the error.
  int alert_blocks;
} MlsaHowlDetector;

/// Takes the spectra of a block of error and of its frame of output.
MLSA_REALTIME bool mlsa_howl_detect(MlsaHowlDetector* detector, const MlsaTransform* transform,
                                    const MlsaBins* error, const MlsaBins* sent,
                                    bool voice_is_carrier);
