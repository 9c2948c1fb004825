// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/progress.h"

#include <unistd.h>

#include "dsp/core/units.h"

static const double INTERVAL_SECONDS = 0.1;

MlsaProgress mlsa_progress_start(void) {
  return (MlsaProgress){.on_terminal = isatty(STDERR_FILENO)};
}

void mlsa_progress_show(MlsaProgress* progress, const MlsaAudioReader* reader) {
  if (!progress->on_terminal) return;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const double waited = (double)(now.tv_sec - progress->last.tv_sec) +
                        1e-9 * (double)(now.tv_nsec - progress->last.tv_nsec);
  if (waited < INTERVAL_SECONDS) return;
  progress->last = now;
  progress->shown = true;
  fprintf(stderr, "\r%.1f s", (double)reader->position / reader->info.samplerate);
  if (reader->info.frames > 0 && reader->position <= reader->info.frames) {
    fprintf(stderr, " (%.0f %%)", 100 * (double)reader->position / (double)reader->info.frames);
  }
}

void mlsa_progress_end(MlsaProgress* progress) {
  if (progress->shown) fputs("\r\033[K", stderr);
  progress->shown = false;
}
