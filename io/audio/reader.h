// SPDX-License-Identifier: GPL-2.0-or-later
// Streams any audio that libsndfile or a converter reads, from a file or a pipe, to its true end. A
// NumPy array is raw samples, and so is a stream or a file with a raw name that starts with no
// header.
#pragma once

#include "io/audio/converter.h"
#include "io/audio/decoder.h"
#include "io/audio/downmix.h"
#include "io/audio/raw.h"

typedef struct {
  int raw_rate_hz;
  int channel;           ///< The only one to read, from 1; or 0 for all.
  const char* name;      ///< The name that says whether it is raw, if its path does not; or NULL.
  MlsaRawType type;      ///< If it is stated, a file of any name may be raw.
  bool prefers_float64;  ///< For a stream whose type is not stated.
  bool live;             ///< A pipe's samples are wanted as soon as they come.
  const MlsaConverter* converter;  ///< For what libsndfile cannot read; or NULL.
} MlsaAudioOptions;

typedef struct {
  const char* path;
  SF_INFO info;  ///< Raw input is mono. `frames` is what to expect, or 0 if that is not known.
  MlsaAudioTags tags;
  int channel;
  bool raw;
  bool raw_floats;  ///< They are at 16-bit scale, which libsndfile does not know.
  int raw_bytes;    ///< Of each raw sample.
  bool type_known;  ///< From a header or a flag.
  sf_count_t position;

  // What the user should be told, once the reading is over.
  MlsaError length_warning;  ///< Or empty.
  MlsaDownmix mix;
  MlsaRawSurvey survey;
  float peak;             ///< Of the finite samples.
  sf_count_t not_finite;  ///< How many samples were not.

  const MlsaConverter* converter;
  MlsaConversion conversion;
  int parts;            ///< How many have been read to their end.
  MlsaInput input;      ///< The converter's output, while that runs.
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
