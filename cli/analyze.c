// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze`: audio to frames.

#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/progress.h"
#include "cli/warnings.h"
#include "dsp/analysis/framewise.h"
#include "dsp/cepstrum/from_lpc.h"
#include "dsp/core/float_mode.h"
#include "io/frames/writer.h"

enum { DEFAULT_LENGTH = 256, MIN_LENGTH = 16, MAX_LENGTH = 16384 };

// Its square, summed over a window, must fit a float.
static const float LARGEST_SAMPLE = 1e15F;

typedef struct {
  MlsaFrameFormat format;
  MlsaAudioReader in;
  MlsaFrameWriter out;
  MlsaFramewise analysis;
  float samples[MAX_LENGTH + MLSA_MAX_PERIOD];
} Analyze;

// Frame n is centred on sample n * period. As in SPTK there is one for every period that has
// begun or, where windows do not overlap, for every window that has.
static bool stream(Analyze* self, MlsaProgress* progress, MlsaError* error) {
  const int length = self->analysis.length;
  const int period = self->format.period;
  float* window = self->samples;
  for (int step = (length + 1) / 2;; step = period) {
    int got = 0;
    if (!mlsa_read_at_sptk_scale(&self->in, step, window + length, &got, error)) return false;
    const int lead = period >= length ? length / 2 : 0;
    if (self->out.frames * period - lead >= self->in.position) break;
    for (int i = length; i < length + got; ++i) {
      window[i] = mlsa_clamp(window[i], -LARGEST_SAMPLE, LARGEST_SAMPLE);
    }
    memmove(window, window + step, (size_t)length * sizeof *window);
    MlsaCepstrum frame;
    mlsa_framewise_run(&self->analysis, window, &frame);
    mlsa_frames_write(&self->out, &frame);
    mlsa_progress_show(progress, &self->in);
  }
  return true;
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
      {"length", 'l', .integer = &length, .minimum = MIN_LENGTH, .maximum = MAX_LENGTH},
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
  if (2 * mlsa_max_int(format->order, poles) >= length) {
    return MLSA_FAIL(error, "a window of %d samples is too short for order %d", length,
                     mlsa_max_int(format->order, poles));
  }
  return (mlsa_framewise_init(&self->analysis, length, format->order, format->alpha, poles) ||
          MLSA_FAIL(error, "out of memory")) &&
         mlsa_frames_create(&self->out, paths[1], format, error);
}

static bool analyze(int argc, char** argv, MlsaError* error) {
  Analyze* self = calloc(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  mlsa_float_mode_enter();
  MlsaProgress progress = mlsa_progress_start();
  const bool done = prepare(self, argc, argv, error) && stream(self, &progress, error) &&
                    mlsa_frames_commit(&self->out, error);
  mlsa_progress_end(&progress);
  if (done) mlsa_warn_of_input(&self->in, "--channel");
  if (done) mlsa_warn_of_scale(&self->in);
  mlsa_output_discard(&self->out.output);
  mlsa_framewise_destroy(&self->analysis);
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
