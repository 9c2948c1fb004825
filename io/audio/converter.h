// SPDX-License-Identifier: GPL-2.0-or-later
// Another program, which turns a file that libsndfile cannot read into a WAV on a pipe.
#pragma once

#include "io/error.h"

/// One run of it. It starts zeroed.
typedef struct {
  int process;  ///< 0 unless it runs.
  int log;
} MlsaConversion;

typedef struct {
  /// `source` is a plain file's descriptor. Returns the pipe's, or -1 with errno set.
  int (*start)(MlsaConversion* conversion, int source);

  /// Waits for its end, which `stop` brings about. Returns whether it has succeeded. `said` gets
  /// its first complaint, or else is empty.
  bool (*end)(MlsaConversion* conversion, bool stop, MlsaError* said);
} MlsaConverter;

/// Only `mlsa` links this. The plugins never start a program.
extern const MlsaConverter MLSA_FFMPEG;
