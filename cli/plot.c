// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa plot`: frames to a picture.

#include <stdlib.h>

#include "cli/chart.h"
#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/warnings.h"
#include "io/frames/reader.h"
#include "io/output_file.h"

enum { MAX_COLUMNS = 2048 };

// However long the file, it is kept as a bounded number of means of `stride` frames.
typedef struct {
  MlsaCepstrum columns[MAX_COLUMNS];
  long stride;
  long frames;
  double period;  ///< In samples.
  MlsaError warning;
} Summary;

static void take(Summary* self, const MlsaCepstrum* frame) {
  if (self->frames == self->stride * MAX_COLUMNS) {
    for (int i = 0; i < MAX_COLUMNS / 2; ++i) {
      self->columns[i] = self->columns[2 * i];
      mlsa_cepstrum_approach(&self->columns[i], &self->columns[2 * i + 1], 0.5F);
    }
    self->stride *= 2;
  }
  const ldiv_t place = ldiv(self->frames++, self->stride);
  self->columns[place.quot].alpha = frame->alpha;
  mlsa_cepstrum_approach(&self->columns[place.quot], frame, 1 / (float)(place.rem + 1));
}

static bool summarise(Summary* self, const char* path, const MlsaFrameFormat* format,
                      MlsaError* error) {
  self->stride = 1;
  MlsaFrameReader* reader = mlsa_frames_open(path, format, error);
  bool fine = reader != NULL;
  for (bool got = true; fine && got;) {
    MlsaCepstrum frame;
    fine = mlsa_frames_next(reader, &frame, &got, error);
    if (fine && got) take(self, &frame);
  }
  if (fine) {
    self->period = mlsa_frames_period(reader);
    self->warning = *mlsa_frames_warning(reader);
  }
  mlsa_frames_close(reader);
  return fine;
}

static bool draw(const Summary* self, const char** paths, const MlsaFrameFormat* format,
                 MlsaError* error) {
  char title[MLSA_ERROR_SIZE];
  snprintf(title, sizeof title, "%s: %ld frames of order %d, alpha %g, at %d Hz",
           mlsa_path_name(paths[0]), self->frames, self->columns[0].order, format->alpha,
           format->rate_hz);
  const MlsaChart chart = {title, self->columns, (int)((self->frames - 1) / self->stride + 1),
                           (double)self->frames * self->period / format->rate_hz,
                           (float)format->rate_hz};
  MlsaOutputFile out;
  const bool done = mlsa_output_open(&out, paths[1], error) &&
                    mlsa_chart_write_png(&chart, out.stream, error) &&
                    mlsa_output_commit(&out, error);
  mlsa_output_discard(&out);
  return done;
}

static bool plot(int argc, char** argv, MlsaError* error) {
  MlsaFrameFormat format = mlsa_format_unstated();
  const MlsaOption options[] = {
      MLSA_FORMAT_OPTIONS(format), {"double", .flag = &format.doubles}, {0}};
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, options, "FRAMES OUT.png", paths, error)) return false;
  if (!mlsa_path_is(paths[1], "png") && !mlsa_path_is_pipe(paths[1])) {
    return MLSA_FAIL(error, "%s: the name must end in .png", paths[1]);
  }
  mlsa_format_complete(&format, 0);
  Summary* summary = calloc(1, sizeof *summary);
  if (!summary) return MLSA_FAIL(error, "out of memory");
  const bool done =
      summarise(summary, paths[0], &format, error) && draw(summary, paths, &format, error);
  if (done) mlsa_warn_if_any(&summary->warning);
  free(summary);
  return done;
}

const MlsaCommand MLSA_PLOT_COMMAND = {"plot", "Draw a file of frames",
                                       "Usage: mlsa plot FRAMES OUT.png [OPTION]...\n"
                                       "\n"
                                       "Draws the envelopes over time.\n"
                                       "\n" MLSA_FORMAT_HELP MLSA_DOUBLE_HELP
                                       "\n"
                                       "Example:\n"
                                       "  mlsa plot speech.mgc speech.png -m 59 -a 0.58 -p 80\n",
                                       plot};
