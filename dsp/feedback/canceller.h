// SPDX-License-Identifier: GPL-2.0-or-later
// Acoustic feedback cancellation: takes the echo of a processor's output out of its microphones.
//
// A vocoder's output has the singer's spectrum but not the singer's waveform, so the path can be
// learnt while the singer sings, as an echo canceller learns it in double talk. Each hop is cleaned
// just before it is analysed, which adds no latency.
#pragma once

#include "dsp/feedback/path.h"
#include "dsp/feedback/residual.h"

typedef struct MlsaCanceller MlsaCanceller;

/// For this many outputs, and up to as many microphones. Returns NULL if there is no memory.
MlsaCanceller* mlsa_canceller_new(double rate_hz, int channels);

void mlsa_canceller_free(MlsaCanceller* canceller);

/// Call it each hop before mlsa_canceller_clean. With no microphones nothing runs, and when their
/// number changes all is forgotten. Nothing is learnt while the output holds a microphone's sound.
MLSA_REALTIME void mlsa_canceller_set(MlsaCanceller* canceller, int microphones,
                                      bool outputs_microphone);

/// Takes from 1 to MLSA_MAX_HOP samples of each output, as the host gets them.
MLSA_REALTIME void mlsa_canceller_send(MlsaCanceller* canceller, const float* const* out,
                                       int count);

/// Call it once for each hop that is sent. Takes the echo out of the last hop of each microphone,
/// which must end where the last output does. Adds what is left of the echo to `residual`, which
/// starts zeroed.
MLSA_REALTIME void mlsa_canceller_clean(MlsaCanceller* canceller, MlsaDelayLine* microphones,
                                        MlsaResidual* residual);

/// An estimate of the echo return loss enhancement over the last second of sound, or 0.
MLSA_REALTIME float mlsa_canceller_cancelled_db(const MlsaCanceller* canceller);
