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
