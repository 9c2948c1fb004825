// SPDX-License-Identifier: GPL-2.0-or-later
// Averages channels to mono, and notices when that loses the sound.
#pragma once

#include "io/error.h"

enum { MLSA_MAX_FILE_CHANNELS = 1024 };  ///< libsndfile's limit

/// It starts zeroed, but for `channels`.
typedef struct {
  int channels;
  double energy;
  double energies[MLSA_MAX_FILE_CHANNELS];
} MlsaDownmix;

float mlsa_downmix_run(MlsaDownmix* mix, const float* frame);

/// Counted from 1.
int mlsa_downmix_loudest(const MlsaDownmix* mix);

bool mlsa_downmix_cancels(const MlsaDownmix* mix);

/// Returns false, with a warning, if the mix so far is much quieter than its loudest channel.
bool mlsa_downmix_check(const MlsaDownmix* mix, const char* path, MlsaError* warning);
