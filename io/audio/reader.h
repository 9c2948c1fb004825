// SPDX-License-Identifier: GPL-2.0-or-later
// Streams any audio that libsndfile reads, from a file or a pipe, to its true end. A `.f32` file
// or "-" that starts with no header is raw floats.
#pragma once

#include "io/audio/decoder.h"
#include "io/audio/downmix.h"
#include "io/audio/raw.h"

typedef struct {
  int raw_rate_hz;
  int channel;       ///< The only one to read, from 1; or 0 for all.
  const char* name;  ///< The name that says whether it is raw, if its path does not; or NULL.
} MlsaAudioOptions;

typedef struct {
  const char* path;
  SF_INFO info;  ///< Raw input is mono. `frames` is what to expect, or 0 if that is not known.
  MlsaAudioTags tags;
  int channel;
  bool raw;
  sf_count_t position;

  // What the user should be told, once the reading is over.
  MlsaError length_warning;  ///< Or empty.
  MlsaDownmix mix;
  MlsaRawSurvey survey;

  MlsaInput input;
  MlsaDecoder decoder;  ///< Closed at the end.
  float* chunk;         ///< Read ahead, since libsndfile makes a system call for every read.
  int chunk_frames;
  int chunk_taken;
} MlsaAudioReader;

/// `path` must outlive the reader, which must stay where it is. Fails if there is no audio.
/// mlsa_audio_close is safe whether or not this succeeds.
bool mlsa_audio_open(MlsaAudioReader* reader, const char* path, MlsaAudioOptions options,
                     MlsaError* error);

void mlsa_audio_close(MlsaAudioReader* reader);

/// Fails unless the rate is one that the analysis works at.
bool mlsa_audio_check_rate(const MlsaAudioReader* reader, MlsaError* error);

/// Reads `count` frames into one array for each of `channels`: 1, which mixes all down, or 2,
/// which needs a mono or stereo file. Past the end it gives zeros. `*got` says how many were real.
bool mlsa_audio_read(MlsaAudioReader* reader, int channels, int count, float* const* out, int* got,
                     MlsaError* error);
