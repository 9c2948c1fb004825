// SPDX-License-Identifier: GPL-2.0-or-later
// The parsers of raw, HTK, NumPy and text files, through to a clip. The first byte picks the
// parser.

#include <unistd.h>

#include "io/clip_file.h"
#include "tests/fuzz/target.h"
#include "tests/support/shell.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const EXTENSIONS[] = {"mgc", "npy", "csv"};
  if (size == 0) return 0;
  char path[64];
  snprintf(path, sizeof path, "/tmp/mlsa-fuzz-%d.%s", getpid(), EXTENSIONS[data[0] % 3]);
  write_file(path, data + 1, size - 1);
  const MlsaFrameFormat format = {
      .order = 1 + data[0] / 3 % 4, .alpha = 0.4F, .rate_hz = 16000, .period = 80};
  MlsaError error = {""};
  MlsaClip* clip = mlsa_clip_load(path, &format, 48000, &error);
  unlink(path);
  if (!clip && !*error.text) abort();
  for (int i = 0; clip && i < clip->count; ++i) {
    const MlsaEnvelope* envelope = &clip->envelopes[i];
    if (!isfinite(envelope->power + mlsa_sum(envelope->frame.c, MLSA_MAX_COEFFICIENTS))) abort();
  }
  mlsa_clip_free(clip);
  return 0;
}
