// SPDX-License-Identifier: GPL-2.0-or-later
// Streams an audio file, mixed to mono, at another sample rate.
#pragma once

#include <soxr.h>

#include "io/audio/reader.h"

enum { MLSA_RESAMPLER_CHUNK = 1024 };

typedef struct {
  MlsaAudioReader reader;
  soxr_t resampler;  ///< NULL if the rates are equal.
  MlsaError error;
  float chunk[MLSA_RESAMPLER_CHUNK];
} MlsaResampledReader;

/// The reader must stay where it is. mlsa_resampled_close is safe whether or not this succeeds.
bool mlsa_resampled_open(MlsaResampledReader* self, const char* path, MlsaAudioOptions options,
                         int rate_hz, MlsaError* error);

void mlsa_resampled_close(MlsaResampledReader* self);

/// Past the end it gives zeros.
bool mlsa_resampled_read(MlsaResampledReader* self, int count, float* out, MlsaError* error);
