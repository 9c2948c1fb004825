// SPDX-License-Identifier: GPL-2.0-or-later
// libsndfile, shown one part of an input as if that were a whole and finished file.
#pragma once

#include <sndfile.h>

#include "io/audio/part.h"
#include "io/audio/tags.h"

typedef struct {
  MlsaInput* input;
  MlsaAudioPart part;
  SNDFILE* file;
  SF_INFO info;  ///< `frames` is 0 if the length is not known.
  sf_count_t position;
  bool stops_at_count;  ///< What follows `info.frames` is too short to be more than a tag.

  // What libsndfile is shown, as offsets in the input.
  int64_t start;
  int64_t end;
  int64_t at;
  MlsaField correction;
  bool bare;  ///< Samples, with no header.
} MlsaDecoder;

/// Replaces `tags`, unless that is NULL. The decoder must stay where it is. Closing is safe even if
/// this fails.
bool mlsa_decoder_open(MlsaDecoder* decoder, MlsaInput* input, const MlsaAudioPart* part,
                       MlsaAudioTags* tags, MlsaError* error);

/// For bare samples, from `start` to the end of the input.
bool mlsa_decoder_open_raw(MlsaDecoder* decoder, MlsaInput* input, int64_t start,
                           const SF_INFO* info, MlsaError* error);

void mlsa_decoder_close(MlsaDecoder* decoder);

/// Returns how many frames there were, or -1 at damage that sf_strerror names. When it returns 0,
/// `part` says how the recording ended.
int mlsa_decoder_read(MlsaDecoder* decoder, float* frames, int count);
