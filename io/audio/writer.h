// SPDX-License-Identifier: GPL-2.0-or-later
// Streams audio to a file whose extension names its format, or raw samples to a stream, a
// NumPy array or a file with a raw name.
#pragma once

#include "dsp/core/units.h"
#include "io/audio/reader.h"
#include "io/audio/sink.h"
#include "io/output_file.h"

enum { MLSA_WRITER_CHUNK = 4096 };

typedef struct {
  MlsaOutputFile output;
  SNDFILE* file;
  MlsaSink sink;
  SF_INFO info;
  const MlsaAudioTags* tags;
  sf_count_t max_32_bit_bytes;  ///< Past this size a WAV becomes RF64, and an AIFF fails.
  MlsaRawType raw;              ///< MLSA_RAW_UNSTATED unless the samples are raw.
  bool clips;                   ///< Whether the format ends at full scale.
  float steps;                  ///< Of integer samples, from 0 to full scale; or 0.
  long clipped;                 ///< Samples that were cut to full scale.
  unsigned carried;             ///< See mlsa_tags_write.
  MlsaError lost;               ///< A list of what did not go along, after the commit.
  float peak;

  float chunk[MLSA_WRITER_CHUNK * MLSA_MAX_CHANNELS];  ///< Still to be written.
  int chunk_frames;
  long long frames;  ///< Written.
} MlsaAudioWriter;

/// Takes the rate, the channels and the expected length from `like`, and its sample format if the
/// file can hold that. A `type` that is stated takes the place of that format, and lets a file of
/// any other name be raw. `tags` must outlive the writer, which must stay where it is.
/// mlsa_audio_discard is safe whether or not this succeeds.
bool mlsa_audio_create(MlsaAudioWriter* writer, const char* path, const SF_INFO* like,
                       MlsaRawType type, const MlsaAudioTags* tags, MlsaError* error);

bool mlsa_audio_write(MlsaAudioWriter* writer, const float* const* in, int count, MlsaError* error);

/// Puts the finished file in place.
bool mlsa_audio_commit(MlsaAudioWriter* writer, MlsaError* error);

/// Leaves no trace of an unfinished file. Safe after a commit.
void mlsa_audio_discard(MlsaAudioWriter* writer);
