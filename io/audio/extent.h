// SPDX-License-Identifier: GPL-2.0-or-later
// Where the samples end, in a container whose header gives their size in bytes. That size is
// believed if the file's own size agrees, or if what lies there is not more audio.
#pragma once

#include "io/audio/part.h"

/// Leaves `samples_start` at 0 if the header leads to no samples. If it gives no size and comes
/// down a pipe, which may never end, the end is left at MLSA_FAR.
void mlsa_extent_measure(MlsaInput* input, MlsaAudioPart* part);

/// Looks for that end between two offsets, and sets it if it is there.
void mlsa_extent_seek_end(MlsaInput* input, MlsaAudioPart* part, int64_t from, int64_t to);
