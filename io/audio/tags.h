// SPDX-License-Identifier: GPL-2.0-or-later
// What a recording says of itself: its other chunks as they are, and in libsndfile's terms its text
// tags, markers and loops, and a Broadcast WAV's time stamp and origin.
#pragma once

#include <sndfile.h>
#include <stdbool.h>

#include "io/audio/other_chunks.h"

/// It starts zeroed.
typedef struct {
  char* texts[SF_STR_LAST + 1];
  bool has_broadcast;
  SF_BROADCAST_INFO_VAR(8192) broadcast;
  SF_CUES* markers;  ///< Or NULL. It has room for as many as there are.
  SF_INSTRUMENT loops;
  MlsaOtherChunks chunks;
} MlsaAudioTags;

/// Replaces all but the chunks. It leaves out what a new file would make untrue: the name of the
/// software, and the loudness.
void mlsa_tags_read(MlsaAudioTags* tags, SNDFILE* file);

/// Writes those that a file of this format can hold, but only the time stamp if the chunks will be
/// copied. Call it before writing any sample. Returns the bits of MlsaCarried for what it wrote.
/// A text that the format cannot hold is added to the list `lost`.
unsigned mlsa_tags_write(const MlsaAudioTags* tags, SNDFILE* file, int format, bool copies_chunks,
                         MlsaError* lost);

void mlsa_tags_destroy(MlsaAudioTags* tags);
