// SPDX-License-Identifier: GPL-2.0-or-later
// The readers of F0, voicing and aperiodicity, beside three frames. The first byte picks the
// parser, the track, the unit of F0 and the width of floats.

#include <unistd.h>

#include "cli/speech_files.h"
#include "tests/fuzz/target.h"
#include "tests/support/shell.h"

static void read_all(const MlsaSpeechPaths* paths, bool doubles) {
  const MlsaFrameFormat format = {.order = 1, .rate_hz = 24000, .period = 80, .doubles = doubles};
  static MlsaSpeechFiles files;
  files = (MlsaSpeechFiles){0};
  MlsaError error = {""};
  bool fine = mlsa_speech_files_open(&files, paths, &format, &error);
  for (bool got = true; fine && got;) {
    MlsaSpeechFrame frame = {0};
    fine = mlsa_speech_files_next(&files, &frame, &got, &error);
    if (fine && !mlsa_is_f0(frame.hz)) abort();
    if (fine && !isfinite(mlsa_sum(frame.aperiodicity_db, MLSA_MAX_APERIODIC_BANDS))) abort();
  }
  if (!fine && !*error.text) abort();
  mlsa_speech_files_close(&files);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const EXTENSIONS[] = {"f0", "npy", "csv"};
  static const char FRAMES[] = "0 0\n0 0\n0 0\n";
  if (size == 0) return 0;
  char frames[64];
  char track[64];
  snprintf(frames, sizeof frames, "/tmp/mlsa-fuzz-%d.txt", getpid());
  snprintf(track, sizeof track, "/tmp/mlsa-fuzz-%d.%s", getpid(), EXTENSIONS[data[0] % 3]);
  write_file(frames, FRAMES, strlen(FRAMES));
  write_file(track, data + 1, size - 1);
  MlsaSpeechPaths paths = {frames, .f0_unit = data[0] / 9 % 4};
  const char** const places[] = {&paths.f0, &paths.voicing, &paths.bap};
  *places[data[0] / 3 % 3] = track;
  read_all(&paths, data[0] / 36 % 2);
  unlink(frames);
  unlink(track);
  return 0;
}
