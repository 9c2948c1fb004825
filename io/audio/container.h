// SPDX-License-Identifier: GPL-2.0-or-later
// Tells containers by their first bytes, strictly enough that no raw samples pass for one.
#pragma once

#include "io/audio/input.h"

typedef enum {
  MLSA_CONTAINER_NONE,
  MLSA_CONTAINER_WAV,
  MLSA_CONTAINER_RIFX,
  MLSA_CONTAINER_RF64,
  MLSA_CONTAINER_W64,
  MLSA_CONTAINER_AIFF,
  MLSA_CONTAINER_CAF,
  MLSA_CONTAINER_AU,
  MLSA_CONTAINER_AU_LITTLE,
  MLSA_CONTAINER_FLAC,
  MLSA_CONTAINER_OGG,
  MLSA_CONTAINER_MPEG,
  MLSA_CONTAINER_OTHER,  ///< libsndfile reads it or refuses it, unaided.
} MlsaContainer;

enum { MLSA_ID3V1_BYTES = 128 };

MlsaContainer mlsa_container_at(MlsaInput* input, int64_t at);

/// The name of the format there, if it is a common one that libsndfile does not read; or NULL.
const char* mlsa_container_foreign_name(MlsaInput* input, int64_t at);

/// Where the next file of this kind begins, or `to`. The kind must be from WAV to OGG.
int64_t mlsa_container_find(MlsaInput* input, int64_t from, int64_t to, MlsaContainer kind);

/// The offset after the ID3 and APE tags that begin at `at`, if any do.
int64_t mlsa_container_skip_tags(MlsaInput* input, int64_t at);
