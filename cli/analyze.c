// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze`: audio to frames, and to F0 and aperiodicity.

#include <stdlib.h>

#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/progress.h"
#include "cli/warnings.h"
#include "dsp/cepstrum/from_lpc.h"
#include "io/frames/f0.h"
#include "io/frames/writer.h"

enum { DEFAULT_LENGTH = 256 };
enum { FRAMES, F0, BAP, TRACKS };

typedef struct {
  MlsaFrameFormat format;
  int length;  ///< 0 unless it is stated, as are the next two.
  int poles;
  int f0_unit;
  const char* paths[TRACKS];  ///< NULL for a track that is not wanted.

  MlsaAudioReader in;
  MlsaFrameWriter out[TRACKS];
  MlsaMcep* mcep;  ///< One of these two is NULL.
  MlsaAnalyzer* analyzer;
  size_t room;  ///< In frames.
  float* tracks[TRACKS];
  float samples[MLSA_MAX_PERIOD];
} Analyze;

// A count of 0 ends the signal.
static MlsaStatus analyse(Analyze* self, size_t count, size_t* frames) {
  float* const* t = self->tracks;
  if (self->mcep) {
    return count > 0
               ? mlsa_mcep_process(self->mcep, self->samples, count, t[FRAMES], self->room, frames)
               : mlsa_mcep_finish(self->mcep, t[FRAMES], self->room, frames);
  }
  return count > 0
             ? mlsa_analyzer_process(self->analyzer, self->samples, count, t[FRAMES], t[F0], t[BAP],
                                     self->room, frames)
             : mlsa_analyzer_finish(self->analyzer, t[FRAMES], t[F0], t[BAP], self->room, frames);
}

static bool stream(Analyze* self, MlsaProgress* progress, MlsaError* error) {
  for (int got = 1; got > 0;) {
    size_t count = 0;
    if (!mlsa_read_at_sptk_scale(&self->in, self->format.period, self->samples, &got, error) ||
        !mlsa_succeeded(analyse(self, (size_t)got, &count), error)) {
      return false;
    }
    for (size_t n = 0; self->paths[F0] && n < count; ++n) {
      self->tracks[F0][n] =
          mlsa_f0_encode(self->tracks[F0][n], (MlsaF0Unit)self->f0_unit, self->format.rate_hz);
    }
    for (int i = 0; i < TRACKS; ++i) {
      if (self->paths[i]) mlsa_frames_write(&self->out[i], self->tracks[i], count);
    }
    mlsa_progress_show(progress, &self->in);
  }
  return true;
}

static bool create_mcep(Analyze* self, MlsaError* error) {
  const MlsaFrameFormat* format = &self->format;
  const int length = self->length ? self->length : DEFAULT_LENGTH;
  const MlsaStatus status =
      self->poles > 0
          ? mlsa_mcep_new_lpc(&self->mcep, format->order, format->alpha, length, format->period,
                              self->poles)
          : mlsa_mcep_new(&self->mcep, format->order, format->alpha, length, format->period);
  if (status == MLSA_BAD_WINDOW) {
    return MLSA_FAIL(error, "a window of %d samples is too short for order %d", length,
                     mlsa_max_int(format->order, self->poles));
  }
  self->room = mlsa_mcep_max_frames(self->mcep, (size_t)format->period);
  return mlsa_succeeded(status, error);
}

static bool create_analyzer(Analyze* self, MlsaError* error) {
  const MlsaFrameFormat* format = &self->format;
  if (!mlsa_audio_check_rate(&self->in, error)) return false;
  if (self->paths[BAP] && mlsa_bap_bands(format->rate_hz) == 0) {
    return MLSA_FAIL(error, "--bap: %s", mlsa_strerror(MLSA_NO_BANDS));
  }
  const MlsaStatus status = mlsa_analyzer_new(&self->analyzer, format->rate_hz, format->order,
                                              format->alpha, format->period, MLSA_SPTK_SCALE);
  self->room = mlsa_analyzer_max_frames(self->analyzer, (size_t)format->period);
  return mlsa_succeeded(status, error);
}

static bool check_apart(const Analyze* self, int track, MlsaError* error) {
  for (int i = 0; i < track; ++i) {
    if (self->paths[i] && mlsa_output_is_same(&self->out[i].output, &self->out[track].output)) {
      return MLSA_FAIL(error, "OUT, --f0 and --bap need a file each, but %s is given twice",
                       self->paths[i]);
    }
  }
  return true;
}

static bool create_outputs(Analyze* self, MlsaError* error) {
  const MlsaFrameFormat* format = &self->format;
  const int widths[TRACKS] = {format->order + 1, 1, (int)mlsa_bap_bands(format->rate_hz)};
  for (int i = 0; i < TRACKS; ++i) {
    if (!self->paths[i]) continue;
    self->tracks[i] = calloc(self->room, MLSA_MAX_COEFFICIENTS * sizeof(float));
    if (!self->tracks[i]) return MLSA_FAIL(error, "out of memory");
    if (i == FRAMES ? !mlsa_frames_create(&self->out[i], self->paths[i], format, error)
                    : !mlsa_track_create(&self->out[i], self->paths[i], widths[i], format->doubles,
                                         error)) {
      return false;
    }
    if (!check_apart(self, i, error)) return false;
  }
  return true;
}

static bool check_options(Analyze* self, MlsaError* error) {
  const char* const* paths = self->paths;
  if ((paths[F0] || paths[BAP]) && (self->length || self->poles)) {
    return MLSA_FAIL(
        error, "with --f0 or --bap the window follows the pitch: leave out --length and --lpc");
  }
  if (!paths[F0]) return !self->f0_unit || MLSA_FAIL(error, "--f0-unit needs --f0 FILE");
  MlsaF0Unit unit = (MlsaF0Unit)self->f0_unit;
  const bool known = mlsa_f0_complete_unit(&unit, paths[F0], error);
  self->f0_unit = (int)unit;
  return known;
}

static bool prepare(Analyze* self, int argc, char** argv, MlsaError* error) {
  MlsaFrameFormat* format = &self->format;
  *format = mlsa_format_unstated();
  int channel = 0;
  int type = 0;
  const MlsaOption options[] = {
      MLSA_FORMAT_OPTIONS(*format),
      {"double", .flag = &format->doubles},
      {"length", 'l', .integer = &self->length, .minimum = MLSA_MIN_WINDOW,
       .maximum = MLSA_MAX_WINDOW},
      {"lpc", .integer = &self->poles, .minimum = 1, .maximum = MLSA_MAX_POLES},
      MLSA_CHANNEL_OPTION("channel", channel),
      MLSA_TYPE_OPTION("type-in", type),
      {"f0", .text = &self->paths[F0]},
      MLSA_F0_UNIT_OPTION(self->f0_unit),
      {"bap", .text = &self->paths[BAP]},
      {0},
  };
  const char* paths[2];
  if (!mlsa_arguments_read(argc, argv, options, "IN OUT", paths, error)) return false;
  self->paths[FRAMES] = paths[1];
  const MlsaAudioOptions in = {format->rate_hz, .channel = channel, .type = (MlsaRawType)type,
                               .prefers_float64 = format->doubles, .converter = &MLSA_FFMPEG};
  if (!check_options(self, error) || !mlsa_audio_open(&self->in, paths[0], in, error)) return false;
  mlsa_format_complete(format, self->in.info.samplerate);
  return (self->paths[F0] || self->paths[BAP] ? create_analyzer : create_mcep)(self, error) &&
         create_outputs(self, error);
}

static bool commit(Analyze* self, MlsaError* error) {
  for (int i = 0; i < TRACKS; ++i) {
    if (self->paths[i] && !mlsa_frames_finish(&self->out[i], error)) return false;
  }
  for (int i = 0; i < TRACKS; ++i) {
    if (self->paths[i] && !mlsa_output_commit(&self->out[i].output, error)) return false;
  }
  return true;
}

static bool analyze(int argc, char** argv, MlsaError* error) {
  Analyze* self = calloc(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  MlsaProgress progress = mlsa_progress_start();
  const bool done =
      prepare(self, argc, argv, error) && stream(self, &progress, error) && commit(self, error);
  mlsa_progress_end(&progress);
  if (done) mlsa_warn_of_input(&self->in, "--channel");
  if (done) mlsa_warn_of_scale(&self->in);
  for (int i = 0; i < TRACKS; ++i) {
    mlsa_output_discard(&self->out[i].output);
    free(self->tracks[i]);
  }
  mlsa_mcep_free(self->mcep);
  mlsa_analyzer_free(self->analyzer);
  mlsa_audio_close(&self->in);
  free(self);
  return done;
}

const MlsaCommand MLSA_ANALYZE_COMMAND = {
    "analyze", "Turn audio into mel-cepstral frames, F0 and aperiodicity",
    "Usage: mlsa analyze IN OUT [OPTION]...\n"
    "\n"
    "Gives the frames of SPTK's `frame | window | mcep`, with its defaults, at 16-bit scale.\n"
    "With --f0 or --bap it gives MLSA Voice's, whose window follows the pitch.\n"
    "IN is an audio file, raw samples, or - for a pipe of either; channels are mixed.\n"
    "OUT is .mgc, .mcep, .mcp, .mgcep, .npy, .csv, .tsv, .txt, or - for a raw pipe.\n"
    "\n" MLSA_FORMAT_HELP MLSA_DOUBLE_HELP MLSA_TYPE_IN_HELP MLSA_CHANNEL_HELP
    "  -l, --length N       Samples in the Blackman window, 16 to 16384. Default 256.\n"
    "  --lpc ORDER          Go through linear prediction of this order, 1 to 64.\n"
    "  --f0 FILE            Write F0 too: .lf0, .f0, .pitch, .npy or a table.\n" MLSA_F0_UNIT_HELP
    "  --bap FILE           Write band aperiodicity too, in dB, as WORLD codes it.\n"
    "\n"
    "Examples:\n"
    "  mlsa analyze speech16k.wav speech.mgc -m 24 -a 0.42 -l 400 -p 80\n"
    "  mlsa analyze speech48k.flac speech.mgc -m 59 -p 240 --f0 speech.lf0 --bap speech.bap\n",
    analyze};
