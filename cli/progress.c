// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/progress.h"

#include <unistd.h>

#include "dsp/core/units.h"

static const double INTERVAL_SECONDS = 0.1;

MlsaProgress mlsa_progress_start(void) {
  return (MlsaProgress){.on_terminal = isatty(STDERR_FILENO)};
}

void mlsa_progress_show_time(MlsaProgress* progress, double seconds, double total_seconds) {
  if (!progress->on_terminal) return;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const double waited = (double)(now.tv_sec - progress->last.tv_sec) +
                        1e-9 * (double)(now.tv_nsec - progress->last.tv_nsec);
  if (waited < INTERVAL_SECONDS) return;
  progress->last = now;
  progress->shown = true;
  fprintf(stderr, "\r%.1f s", seconds);
  if (total_seconds > 0 && seconds <= total_seconds) {
    fprintf(stderr, " (%.0f %%)", 100 * seconds / total_seconds);
  }
}

void mlsa_progress_show(MlsaProgress* progress, const MlsaAudioReader* reader) {
  const double rate_hz = reader->info.samplerate;
  mlsa_progress_show_time(progress, (double)reader->position / rate_hz,
                          (double)reader->info.frames / rate_hz);
}

void mlsa_progress_end(MlsaProgress* progress) {
  if (progress->shown) fputs("\r\033[K", stderr);
  progress->shown = false;
}
