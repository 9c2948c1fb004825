// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa synth`: frames and F0 to speech.

#include <stdlib.h>

#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/progress.h"
#include "cli/speech_files.h"
#include "cli/warnings.h"

typedef struct {
  MlsaFrameFormat format;
  MlsaSpeechPaths paths;
  const char* out_path;
  const char* engine;
  float period;  ///< 0 unless it is stated.
  float pitch_semitones;
  float formant_semitones;
  float speed;
  float beta;
  float gain_db;
  int type_out;
} Options;

typedef struct {
  Options options;
  MlsaSpeechFiles in;
  MlsaSynthesizer* synthesizer;
  double frame_seconds;
  MlsaAudioTags no_tags;
  MlsaAudioWriter out;
  size_t room;
  float* samples;
} Synth;

static bool read_options(Options* self, int argc, char** argv, MlsaError* error) {
  *self = (Options){mlsa_format_unstated(), .engine = "MLSA", .speed = 1};
  const MlsaOption table[] = {
      MLSA_OPTIONS_BUT_PERIOD(self->format),
      {"period", 'p', .number = &self->period, .minimum = 1, .maximum = MLSA_MAX_PERIOD},
      {"double", .flag = &self->format.doubles},
      MLSA_F0_UNIT_OPTION(self->paths.f0_unit),
      {"vuv", .text = &self->paths.voicing},
      {"bap", .text = &self->paths.bap},
      {"engine", .text = &self->engine},
      {"beta", 'b', .number = &self->beta, .minimum = 0, .maximum = 1},
      {"pitch", .number = &self->pitch_semitones, .minimum = -MLSA_MAX_PITCH_SHIFT,
       .maximum = MLSA_MAX_PITCH_SHIFT},
      {"formant", .number = &self->formant_semitones, .minimum = -MLSA_MAX_FORMANT_SHIFT,
       .maximum = MLSA_MAX_FORMANT_SHIFT},
      {"speed", .number = &self->speed, .minimum = 1.0F / MLSA_MAX_SPEED,
       .maximum = MLSA_MAX_SPEED},
      {"gain", .number = &self->gain_db, .minimum = -120, .maximum = 120},
      MLSA_TYPE_OPTION("type-out", self->type_out),
      {0},
  };
  const char* paths[3];
  if (!mlsa_arguments_read(argc, argv, table, "FRAMES F0 OUT", paths, error)) return false;
  self->paths.frames = paths[0];
  self->paths.f0 = paths[1];
  self->out_path = paths[2];
  self->format.period = (int)lroundf(self->period);
  mlsa_format_complete(&self->format, 0);
  return true;
}

static bool create_synthesizer(Synth* self, MlsaError* error) {
  const Options* options = &self->options;
  const MlsaFrameFormat* format = &options->format;
  const double period = options->period > 0 ? options->period : mlsa_frames_period(self->in.frames);
  const MlsaStatus status = mlsa_synthesizer_new(
      &self->synthesizer, format->rate_hz, mlsa_frames_order(self->in.frames), format->alpha,
      period, options->engine, options->paths.bap ? MLSA_MIXED_EXCITATION : 0);
  if (status == MLSA_BAD_ENGINE) {
    return MLSA_FAIL(error, "--engine %s: %s", options->engine, mlsa_strerror(status));
  }
  if (!mlsa_succeeded(status, error)) return false;
  mlsa_synthesizer_set(self->synthesizer, "pitch", options->pitch_semitones);
  mlsa_synthesizer_set(self->synthesizer, "formant", options->formant_semitones);
  mlsa_synthesizer_set(self->synthesizer, "speed", options->speed);
  mlsa_synthesizer_set(self->synthesizer, "beta", options->beta);
  self->frame_seconds = period / options->speed / format->rate_hz;
  self->room = mlsa_synthesizer_max_samples(self->synthesizer, 1);
  self->samples = calloc(self->room, sizeof(float));
  return self->samples || MLSA_FAIL(error, "out of memory");
}

static bool prepare(Synth* self, MlsaError* error) {
  const Options* options = &self->options;
  const SF_INFO like = {
      .samplerate = options->format.rate_hz, .channels = 1, .format = SF_FORMAT_FLOAT};
  return mlsa_speech_files_open(&self->in, &options->paths, &options->format, error) &&
         create_synthesizer(self, error) &&
         mlsa_audio_create(&self->out, options->out_path, &like, (MlsaRawType)options->type_out,
                           &self->no_tags, error);
}

static bool stream(Synth* self, MlsaProgress* progress, MlsaError* error) {
  const float gain = mlsa_db_to_gain(self->options.gain_db) / MLSA_SPTK_SCALE;
  const double total_seconds = (double)mlsa_frames_total(self->in.frames) * self->frame_seconds;
  for (bool got = true; got;) {
    MlsaSpeechFrame frame;
    if (!mlsa_speech_files_next(&self->in, &frame, &got, error)) return false;
    size_t count = 0;
    const MlsaStatus status =
        got ? mlsa_synthesizer_process(self->synthesizer, frame.envelope.c, &frame.hz,
                                       frame.aperiodicity_db, 1, self->samples, self->room, &count)
            : mlsa_synthesizer_finish(self->synthesizer, self->samples, self->room, &count);
    if (status != MLSA_OK) {
      return MLSA_FAIL(error, "%s, frame %lld: %s", self->in.paths.frames, self->in.count - 1,
                       mlsa_strerror(status));
    }
    for (size_t i = 0; i < count; ++i) self->samples[i] *= gain;
    if (!mlsa_audio_write(&self->out, (const float*[]){self->samples}, (int)count, error)) {
      return false;
    }
    mlsa_progress_show_time(progress, (double)self->in.count * self->frame_seconds, total_seconds);
  }
  return mlsa_audio_commit(&self->out, error);
}

static void warn(const Synth* self) {
  const float faint = 1e-4F;  // -80 dBFS
  mlsa_speech_files_warn(&self->in);
  mlsa_warn_of_peak(&self->out);
  if (self->out.peak < faint && (!self->out.raw || self->out.clips)) {
    mlsa_warn(
        "the output is nearly silent; frames of samples whose full scale was 1 need --gain 90.3");
  }
}

static bool synth(int argc, char** argv, MlsaError* error) {
  Synth* self = calloc(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  MlsaProgress progress = mlsa_progress_start();
  const bool done = read_options(&self->options, argc, argv, error) && prepare(self, error) &&
                    stream(self, &progress, error);
  mlsa_progress_end(&progress);
  if (done) warn(self);
  mlsa_audio_discard(&self->out);
  mlsa_synthesizer_free(self->synthesizer);
  mlsa_speech_files_close(&self->in);
  free(self->samples);
  free(self);
  return done;
}

const MlsaCommand MLSA_SYNTH_COMMAND = {
    "synth", "Make speech from frames and F0",
    "Usage: mlsa synth FRAMES F0 OUT [OPTION]...\n"
    "\n"
    "Does the job of SPTK's `excite | mlsadf`. Frames are at 16-bit scale, and the period need\n"
    "not be whole. F0 is .lf0, .f0, .pitch, .npy or a table. Any one input may be - for a pipe.\n"
    "OUT is an audio file, in floats where its type allows, or raw samples as for `mlsa filter`.\n"
    "\n" MLSA_FORMAT_HELP
    "  --double             All binary inputs are float64, as SPTK 4 has them.\n" MLSA_F0_UNIT_HELP
    "  --vuv FILE           Voicing for a continuous F0: frames under 0.5 are unvoiced.\n"
    "  --bap FILE           Band aperiodicity in dB, as WORLD codes it, for mixed excitation.\n"
    "  --engine NAME        mlsa (the default), subband or tract.\n"
    "  -b, --beta B         The postfilter of hts_engine, 0 to 1. Default 0.\n"
    "  --pitch SEMITONES    Move the pitch, by up to 48.\n"
    "  --formant SEMITONES  Move the formants through alpha, by up to 24.\n"
    "  --speed FACTOR       Speak faster or slower, 0.1 to 10.\n"
    "  --gain DB            Make it louder. Frames of samples within +-1 need "
    "90.3.\n" MLSA_TYPE_OUT_HELP
    "\n"
    "Examples:\n"
    "  mlsa synth slt.mgc slt.lf0 out.wav -m 44 -a 0.45 -p 160 --rate 32000 --beta 0.3\n"
    "  mlsa synth in.mgc in.lf0 out.wav -m 59 -p 240 --rate 48000 --bap in.bap --pitch 4\n",
    synth};
