// SPDX-License-Identifier: GPL-2.0-or-later
// Speech at one moment, as statistical synthesisers describe it.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/speech/aperiodicity.h"

typedef struct {
  MlsaCepstrum envelope;
  float hz;  ///< F0, or 0 if it is unvoiced.
  float aperiodicity_db[MLSA_MAX_APERIODIC_BANDS];
} MlsaSpeechFrame;
