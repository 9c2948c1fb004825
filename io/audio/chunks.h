// SPDX-License-Identifier: GPL-2.0-or-later
// The headers of WAV, RF64, W64, AIFF and CAF, which are lists of chunks, and of AU, which has
// none.
#pragma once

#include "io/audio/part.h"

/// Sets `samples_start`, `size_bias` and `coding`. Gives the field that holds the size of the
/// samples, or one of no bytes if there are none.
MlsaField mlsa_chunks_find_samples(MlsaInput* input, MlsaAudioPart* part);

int64_t mlsa_chunks_padded(int64_t bytes, MlsaContainer container);

/// The offset after the chunks that begin at `at`, if any do.
int64_t mlsa_chunks_skip(MlsaInput* input, int64_t at, MlsaContainer container);

/// The field that holds the size of the whole file, with the size of a file that ends at `end`. It
/// has no bytes in CAF and AU.
MlsaField mlsa_chunks_outer_size(MlsaContainer container, int64_t start, int64_t end);

/// Where the file ends by that field, or 0 if there is none.
int64_t mlsa_chunks_outer_end(MlsaInput* input, const MlsaAudioPart* part);

typedef struct {
  char id[5];
  int64_t start;
  int64_t end;  ///< Without padding.
} MlsaChunk;

/// Before the first chunk of a file.
MlsaChunk mlsa_chunks_begin(MlsaContainer container, int64_t start);

/// Goes on to the next chunk, over any zeros, if one lies whole before `end`. Otherwise it returns
/// false, and `start` is where the zeros end.
bool mlsa_chunks_next(MlsaInput* input, MlsaContainer container, int64_t end, MlsaChunk* chunk);
