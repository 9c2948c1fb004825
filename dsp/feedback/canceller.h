// SPDX-License-Identifier: GPL-2.0-or-later
// Acoustic feedback cancellation: takes the echo of a processor's output out of its microphones.
//
// A vocoder's output has the singer's spectrum but not the singer's waveform, so the path can be
// learnt while the singer sings, as an echo canceller learns it in double talk. Each hop is cleaned
// just before it is analysed, which adds no latency.
//
// If the microphone is the carrier too, its samples cannot wait for that. The canceller then works
// ahead: it takes the round trip to be a hop or more, and predicts each hop before it is heard.
// That also keeps it from learning the voice itself, which is in the output with no delay.
#pragma once

#include "dsp/feedback/path.h"
#include "dsp/feedback/residual.h"

typedef struct MlsaCanceller MlsaCanceller;

/// For this many outputs, and up to as many microphones. Returns NULL if there is no memory.
MlsaCanceller* mlsa_canceller_new(double rate_hz, int channels);

void mlsa_canceller_free(MlsaCanceller* canceller);

typedef struct {
  int microphones;  ///< With none, nothing runs.
  bool works_ahead;
  bool outputs_microphone;  ///< As it is heard. Nothing is learnt then.
} MlsaCancellerSettings;

/// Call it each hop before mlsa_canceller_clean. When either of the first two settings changes, all
/// is forgotten.
MLSA_REALTIME void mlsa_canceller_set(MlsaCanceller* canceller, MlsaCancellerSettings settings);

/// While it works ahead, takes the echo out of the samples of a microphone that go with the next
/// output to be sent.
MLSA_REALTIME void mlsa_canceller_clean_ahead(const MlsaCanceller* canceller, int microphone,
                                              int count, float* samples);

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
