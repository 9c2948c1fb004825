// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa plot`: frames to a picture.

#include <stdlib.h>

#include "cli/chart.h"
#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/speech_files.h"
#include "io/output_file.h"

enum { MAX_COLUMNS = 2048 };

// However long the file, it is kept as a bounded number of means of `stride` frames.
typedef struct {
  MlsaCepstrum columns[MAX_COLUMNS];
  float f0_hz[MAX_COLUMNS];  ///< Of the first frame in each.
  long stride;
  long frames;
  MlsaSpeechFiles files;
} Summary;

static void take(Summary* self, const MlsaCepstrum* frame, float hz) {
  if (self->frames == self->stride * MAX_COLUMNS) {
    for (int i = 0; i < MAX_COLUMNS / 2; ++i) {
      self->f0_hz[i] = self->f0_hz[2 * i];
      self->columns[i] = self->columns[2 * i];
      mlsa_cepstrum_approach(&self->columns[i], &self->columns[2 * i + 1], 0.5F);
    }
    self->stride *= 2;
  }
  const ldiv_t place = ldiv(self->frames++, self->stride);
  if (place.rem == 0) self->f0_hz[place.quot] = hz;
  self->columns[place.quot].alpha = frame->alpha;
  mlsa_cepstrum_approach(&self->columns[place.quot], frame, 1 / (float)(place.rem + 1));
}

static bool summarise(Summary* self, const MlsaSpeechPaths* paths, const MlsaFrameFormat* format,
                      MlsaError* error) {
  self->stride = 1;
  bool fine = mlsa_speech_files_open(&self->files, paths, format, error);
  for (bool got = true; fine && got;) {
    MlsaSpeechFrame frame;
    fine = mlsa_speech_files_next(&self->files, &frame, &got, error);
    if (fine && got) take(self, &frame.envelope, frame.hz);
  }
  return fine;
}

static bool draw(const Summary* self, const char** paths, const MlsaFrameFormat* format,
                 MlsaError* error) {
  char title[MLSA_ERROR_SIZE];
  snprintf(title, sizeof title, "%s: %ld frames of order %d, alpha %g, at %d Hz",
           mlsa_path_name(paths[0]), self->frames, self->columns[0].order, format->alpha,
           format->rate_hz);
  const MlsaChart chart = {
      title,
      self->columns,
      self->f0_hz,
      (int)((self->frames - 1) / self->stride + 1),
      (double)self->frames * mlsa_frames_period(self->files.frames) / format->rate_hz,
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
  MlsaSpeechPaths in = {0};
  const MlsaOption options[] = {
      MLSA_FORMAT_OPTIONS(format),
      {"double", .flag = &format.doubles},
      {"f0", .text = &in.f0},
      MLSA_F0_UNIT_OPTION(in.f0_unit),
      {0},
  };
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, options, "FRAMES OUT.png", paths, error)) return false;
  if (!mlsa_path_is(paths[1], "png") && !mlsa_path_is_stream(paths[1])) {
    return MLSA_FAIL(error, "%s: the name must end in .png", paths[1]);
  }
  if (in.f0_unit && !in.f0) return MLSA_FAIL(error, "--f0-unit needs --f0 FILE");
  in.frames = paths[0];
  mlsa_format_complete(&format, 0);
  Summary* summary = calloc(1, sizeof *summary);
  if (!summary) return MLSA_FAIL(error, "out of memory");
  const bool done = summarise(summary, &in, &format, error) && draw(summary, paths, &format, error);
  if (done) mlsa_speech_files_warn(&summary->files);
  mlsa_speech_files_close(&summary->files);
  free(summary);
  return done;
}

const MlsaCommand MLSA_PLOT_COMMAND = {
    "plot", "Draw a file of frames",
    "Usage: mlsa plot FRAMES OUT.png [OPTION]...\n"
    "\n"
    "Draws the envelopes over time.\n"
    "\n" MLSA_FORMAT_HELP MLSA_DOUBLE_HELP
    "  --f0 FILE            Draw this F0 over them.\n" MLSA_F0_UNIT_HELP
    "\n"
    "Example:\n"
    "  mlsa plot speech.mgc speech.png -m 59 -a 0.58 -p 80\n",
    plot};
