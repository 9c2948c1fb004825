// Streams any audio file that libsndfile reads, or raw float32 from a `.f32` file or "-".
#pragma once

#include <sndfile.h>

#include "io/error.h"
#include "io/path.h"

typedef struct {
  const char* path;
  SNDFILE* file;
  SF_INFO info;  ///< Raw input is mono. `frames` means nothing for a pipe.
  bool raw;
  sf_count_t position;
  float* chunk;  ///< Read ahead, since libsndfile makes a system call for every read.
  int chunk_frames;
  int chunk_taken;
} MlsaAudioReader;

/// Raw samples are at SPTK's 16-bit scale. Reading and writing convert, so that full scale is 1.
#define MLSA_SPTK_SCALE 32768.0F

enum { MLSA_RAW_FORMAT = SF_FORMAT_RAW | SF_FORMAT_FLOAT | SF_ENDIAN_CPU };

static inline bool mlsa_audio_is_raw(const char* path) {
  return mlsa_path_is_pipe(path) || mlsa_path_is(path, "f32");
}

/// Raw input is taken to have `raw_rate_hz`. `path` must outlive the reader.
/// mlsa_audio_close is safe whether or not this succeeds.
bool mlsa_audio_open(MlsaAudioReader* reader, const char* path, int raw_rate_hz, MlsaError* error);

void mlsa_audio_close(MlsaAudioReader* reader);

/// Fails unless the rate is one that the analysis works at.
bool mlsa_audio_check_rate(const MlsaAudioReader* reader, MlsaError* error);

/// Reads `count` frames into one array for each of `channels`: 1, which mixes all down, or 2,
/// which needs a mono or stereo file. Past the end it gives zeros. `*got` says how many were real.
bool mlsa_audio_read(MlsaAudioReader* reader, int channels, int count, float* const* out, int* got,
                     MlsaError* error);
