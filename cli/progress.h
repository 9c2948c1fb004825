// SPDX-License-Identifier: GPL-2.0-or-later
// What a command tells its user while it writes audio.
#pragma once

#include <time.h>

#include "io/audio/writer.h"

typedef struct {
  bool on_terminal;
  bool shown;
  struct timespec last;
} MlsaProgress;

MlsaProgress mlsa_progress_start(void);

/// Shows how much has been read, a few times a second, if standard error is a terminal.
void mlsa_progress_show(MlsaProgress* progress, const MlsaAudioReader* reader);

/// Clears the line.
void mlsa_progress_end(MlsaProgress* progress);

/// As mlsa_progress_show. The total is not shown unless it is above 0.
void mlsa_progress_show_time(MlsaProgress* progress, double seconds, double total_seconds);
