// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze`: audio to frames.

#include <stdlib.h>

#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/progress.h"
#include "cli/warnings.h"
#include "dsp/cepstrum/from_lpc.h"
#include "io/frames/writer.h"
#include "lib/mlsa/mlsa.h"

enum { DEFAULT_LENGTH = 256 };

typedef struct {
  MlsaFrameFormat format;
  MlsaAudioReader in;
  MlsaFrameWriter out;
  MlsaMcep* mcep;
  size_t room;  ///< In frames.
  float* frames;
  float samples[MLSA_MAX_PERIOD];
} Analyze;

static bool stream(Analyze* self, MlsaProgress* progress, MlsaError* error) {
  for (int got = 1; got > 0;) {
    if (!mlsa_read_at_sptk_scale(&self->in, self->format.period, self->samples, &got, error))
      return false;
    size_t count = 0;
    const MlsaStatus status = got > 0
                                  ? mlsa_mcep_process(self->mcep, self->samples, (size_t)got,
                                                      self->frames, self->room, &count)
                                  : mlsa_mcep_finish(self->mcep, self->frames, self->room, &count);
    if (!mlsa_succeeded(status, error)) return false;
    mlsa_frames_write(&self->out, self->frames, count);
    mlsa_progress_show(progress, &self->in);
  }
  return true;
}

static bool create_analysis(Analyze* self, int length, int poles, MlsaError* error) {
  const MlsaFrameFormat* format = &self->format;
  const MlsaStatus status =
      poles > 0 ? mlsa_mcep_new_lpc(&self->mcep, format->order, format->alpha, length,
                                    format->period, poles)
                : mlsa_mcep_new(&self->mcep, format->order, format->alpha, length, format->period);
  if (status == MLSA_BAD_WINDOW) {
    return MLSA_FAIL(error, "a window of %d samples is too short for order %d", length,
                     mlsa_max_int(format->order, poles));
  }
  if (!mlsa_succeeded(status, error)) return false;
  self->room = mlsa_mcep_max_frames(self->mcep, (size_t)format->period);
  self->frames = calloc(self->room, MLSA_MAX_COEFFICIENTS * sizeof(float));
  return self->frames || MLSA_FAIL(error, "out of memory");
}

static bool prepare(Analyze* self, int argc, char** argv, MlsaError* error) {
  MlsaFrameFormat* format = &self->format;
  *format = mlsa_format_unstated();
  int length = DEFAULT_LENGTH;
  int poles = 0;
  int channel = 0;
  const MlsaOption options[] = {
      MLSA_FORMAT_OPTIONS(*format),
      {"double", .flag = &format->doubles},
      {"length", 'l', .integer = &length, .minimum = MLSA_MIN_WINDOW, .maximum = MLSA_MAX_WINDOW},
      {"lpc", .integer = &poles, .minimum = 1, .maximum = MLSA_MAX_POLES},
      MLSA_CHANNEL_OPTION("channel", channel),
      {0},
  };
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, options, "IN OUT", paths, error) ||
      !mlsa_audio_open(&self->in, paths[0], (MlsaAudioOptions){format->rate_hz, .channel = channel},
                       error)) {
    return false;
  }
  mlsa_format_complete(format, self->in.info.samplerate);
  return create_analysis(self, length, poles, error) &&
         mlsa_frames_create(&self->out, paths[1], format, error);
}

static bool analyze(int argc, char** argv, MlsaError* error) {
  Analyze* self = calloc(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  MlsaProgress progress = mlsa_progress_start();
  const bool done = prepare(self, argc, argv, error) && stream(self, &progress, error) &&
                    mlsa_frames_commit(&self->out, error);
  mlsa_progress_end(&progress);
  if (done) mlsa_warn_of_input(&self->in, "--channel");
  if (done) mlsa_warn_of_scale(&self->in);
  mlsa_output_discard(&self->out.output);
  mlsa_mcep_free(self->mcep);
  free(self->frames);
  mlsa_audio_close(&self->in);
  free(self);
  return done;
}

const MlsaCommand MLSA_ANALYZE_COMMAND = {
    "analyze", "Turn audio into mel-cepstral frames",
    "Usage: mlsa analyze IN OUT [OPTION]...\n"
    "\n"
    "Gives the frames of SPTK's `frame | window | mcep`, with its defaults, at 16-bit scale.\n"
    "IN is an audio file, raw floats (.f32), or - for a pipe of either; channels are mixed.\n"
    "OUT is .mgc, .mcep, .mcp, .npy, .csv, .tsv, .txt, or - for a raw pipe.\n"
    "\n" MLSA_FORMAT_HELP MLSA_DOUBLE_HELP MLSA_CHANNEL_HELP
    "  -l, --length N       Samples in the Blackman window, 16 to 16384. Default 256.\n"
    "  --lpc ORDER          Go through linear prediction of this order, 1 to 64.\n"
    "\n"
    "Examples:\n"
    "  mlsa analyze speech16k.wav speech.mgc -m 24 -a 0.42 -l 400 -p 80\n"
    "  mlsa analyze speech48k.flac speech.npy -m 59 -l 1200 -p 240\n",
    analyze};
