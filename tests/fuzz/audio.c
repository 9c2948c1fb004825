// SPDX-License-Identifier: GPL-2.0-or-later
// The parsers that find the audio in a file, and libsndfile behind them. The first byte says
// whether the name allows raw samples, and may state their type.

#include <unistd.h>

#include "io/audio/reader.h"
#include "tests/fuzz/target.h"
#include "tests/support/shell.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  enum { BLOCK = 4096, MAX_BLOCKS = 64 };  // a few bytes of FLAC can hold hours
  if (size == 0) return 0;
  char path[64];
  snprintf(path, sizeof path, "/tmp/mlsa-fuzz-%d.%s", getpid(), data[0] % 2 ? "f32" : "wav");
  write_file(path, data + 1, size - 1);
  static MlsaAudioReader reader;
  MlsaError error = {""};
  const MlsaAudioOptions options = {.raw_rate_hz = 16000, .type = (MlsaRawType)(data[0] / 2 % 4)};
  bool fine = mlsa_audio_open(&reader, path, options, &error);
  unlink(path);
  for (int i = 0, got = BLOCK; fine && got == BLOCK && i < MAX_BLOCKS; ++i) {
    float block[BLOCK];
    fine = mlsa_audio_read(&reader, 1, BLOCK, (float*[]){block}, &got, &error);
  }
  if (fine ? reader.position == 0 : !*error.text) abort();
  mlsa_audio_close(&reader);
  return 0;
}
