// SPDX-License-Identifier: GPL-2.0-or-later
// The chunks of a recording besides its samples: markers, tempo, scene and whatever else a program
// has left there. One rule serves them all. They are copied byte for byte to a file of the same
// container, and otherwise named as lost. Only those that describe the old samples are dropped.
#pragma once

#include "io/audio/part.h"

enum { MLSA_MAX_OTHER_CHUNK_BYTES = 1U << 24U };

/// What libsndfile can carry to another container, in its own terms.
typedef enum {
  MLSA_CARRIES_TEXT = 1,
  MLSA_CARRIES_MARKERS = 2,
  MLSA_CARRIES_TIME_STAMP = 4,
} MlsaCarried;

/// It starts zeroed.
typedef struct {
  MlsaContainer container;  ///< NONE if the recording has no chunks.
  uint8_t* bytes;           ///< Those that fit, each padded.
  size_t size;
  struct {
    char id[5];
    bool is_kept;
  } found[32];  ///< Each kind once.
  int count;
  unsigned other_tags;  ///< Of a file without chunks: a bit for each kind that is never carried.
} MlsaOtherChunks;

/// Adds those before the samples, or those after them. `chunks` takes the part's container.
void mlsa_other_chunks_read(MlsaOtherChunks* chunks, MlsaInput* input, const MlsaAudioPart* part,
                            bool after_samples);

bool mlsa_other_chunks_fit(const MlsaOtherChunks* chunks, MlsaContainer container);

/// Lists those that are neither copied nor `carried`, which holds bits of MlsaCarried.
void mlsa_other_chunks_list_lost(const MlsaOtherChunks* chunks, bool copied, unsigned carried,
                                 MlsaError* list);

void mlsa_other_chunks_destroy(MlsaOtherChunks* chunks);
