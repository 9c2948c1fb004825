// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa filter`: a signal through a file of frames.

#include "cli/commands.h"
#include "cli/frame_options.h"
#include "cli/progress.h"
#include "cli/warnings.h"
#include "dsp/filter/imai.h"
#include "io/frames/reader.h"

typedef struct {
  MlsaFilter* filter;
  bool is_imai;
  int bits;
  const char* frames_path;
  MlsaFrameReader* frames;
  MlsaAudioReader in;
  MlsaAudioWriter out;
  int channel;
  int type_in;  ///< An MlsaRawType, as is the next.
  int type_out;
  bool inverse;
  int period;
  long frame_count;
  long first_scaled;
  bool cut_short;
  float block[MLSA_MAX_PERIOD];
} Filter;

static bool create_filter(Filter* self, float alpha, MlsaError* error) {
  const int order = mlsa_frames_order(self->frames);
  const unsigned flags = self->inverse ? MLSA_INVERSE : 0;
  const MlsaStatus status =
      self->is_imai ? mlsa_filter_new_imai(&self->filter, order, alpha, flags, self->bits)
                    : mlsa_filter_new(&self->filter, order, alpha, flags);
  if (self->is_imai && status == MLSA_BAD_ORDER) {
    return MLSA_FAIL(error, "Imai's structure goes up to order %d, and %s has order %d",
                     MLSA_IMAI_MAX_ORDER, self->frames_path, order);
  }
  return mlsa_succeeded(status, error);
}

// Starts the ramp to the next frame. After the last, that one is held.
static bool aim(Filter* self, bool* got, MlsaError* error) {
  MlsaCepstrum frame;
  if (!mlsa_frames_next(self->frames, &frame, got, error)) return false;
  if (!*got) return true;
  if (mlsa_filter_scaled_frames(self->filter) == 0) self->first_scaled = self->frame_count;
  ++self->frame_count;
  return mlsa_succeeded(mlsa_filter_set_frame(self->filter, frame.c, (size_t)self->period), error);
}

static bool filter_block(Filter* self, int count, MlsaError* error) {
  if (mlsa_filter_process(self->filter, self->block, self->block, (size_t)count) != MLSA_OK) {
    return MLSA_FAIL(error, "%s: the output overflows at frame %ld; are the order and alpha right?",
                     self->frames_path, self->frame_count - 1);
  }
  for (int i = 0; i < count; ++i) self->block[i] /= MLSA_SPTK_SCALE;
  return mlsa_audio_write(&self->out, (const float*[]){self->block}, count, error);
}

static bool stream(Filter* self, MlsaProgress* progress, MlsaError* error) {
  bool more_frames = true;
  if (!aim(self, &more_frames, error)) return false;
  for (;;) {
    int got = 0;
    if (!mlsa_read_at_sptk_scale(&self->in, self->period, self->block, &got, error)) return false;
    const bool is_static = self->frame_count == 1;
    self->cut_short = got > 0 && !more_frames && !is_static;
    if (got == 0 || self->cut_short) return true;
    if ((more_frames && !aim(self, &more_frames, error)) || !filter_block(self, got, error)) {
      return false;
    }
    mlsa_progress_show(progress, &self->in);
  }
}

static bool open_files(Filter* self, const char** paths, MlsaFrameFormat* format,
                       MlsaError* error) {
  if (mlsa_path_is_pipe(paths[0]) && mlsa_path_is_pipe(paths[1])) {
    return MLSA_FAIL(error, "FRAMES and IN cannot both be the pipe");
  }
  const MlsaAudioOptions options = {format->rate_hz,
                                    .channel = self->channel,
                                    .type = (MlsaRawType)self->type_in,
                                    .prefers_float64 = format->doubles,
                                    .live = true,
                                    .converter = &MLSA_FFMPEG};
  if (!mlsa_audio_open(&self->in, paths[1], options, error)) return false;
  mlsa_format_complete(format, self->in.info.samplerate);
  self->frames_path = paths[0];
  if (!(self->frames = mlsa_frames_open(paths[0], format, error))) return false;
  self->period = (int)lround(fmin(mlsa_frames_period(self->frames), MLSA_MAX_PERIOD));
  SF_INFO like = self->in.info;
  like.channels = 1;
  like.format = SF_FORMAT_FLOAT;  // a residual is far below the last bit of 16
  return create_filter(self, format->alpha, error) &&
         mlsa_audio_create(&self->out, paths[2], &like, (MlsaRawType)self->type_out, &self->in.tags,
                           error);
}

static bool prepare(Filter* self, int argc, char** argv, MlsaError* error) {
  MlsaFrameFormat format = mlsa_format_unstated();
  const char* structure = "sptk";
  const MlsaOption options[] = {
      MLSA_FORMAT_OPTIONS(format),
      {"double", .flag = &format.doubles},
      {"inverse", 'v', .flag = &self->inverse},
      {"structure", .text = &structure},
      {"bits", .integer = &self->bits, .minimum = 2, .maximum = 32},
      MLSA_CHANNEL_OPTION("channel", self->channel),
      MLSA_TYPE_OPTION("type-in", self->type_in),
      MLSA_TYPE_OPTION("type-out", self->type_out),
      {0},
  };
  const char* paths[3];
  if (!mlsa_arguments_read(argc, argv, options, "FRAMES IN OUT", paths, error)) return false;
  self->is_imai = strcmp(structure, "imai") == 0;
  if (!self->is_imai && strcmp(structure, "sptk") != 0) {
    return MLSA_FAIL(error, "--structure takes sptk or imai, not '%s'", structure);
  }
  if (!self->is_imai && self->bits > 0) return MLSA_FAIL(error, "--bits needs --structure imai");
  return open_files(self, paths, &format, error);
}

// Analysers differ by a few frames at the end of the same audio.
static bool has_frames_to_spare(const Filter* self) {
  enum { FEW = 8 };
  MlsaCepstrum frame;
  MlsaError ignored;
  bool got = !self->cut_short;
  for (int i = 0; got && i <= FEW; ++i) {
    if (!mlsa_frames_next(self->frames, &frame, &got, &ignored)) return true;
  }
  return got;
}

static void warn(const Filter* self) {
  const float faint = 1e-3F;  // -60 dBFS
  mlsa_warn_if_any(mlsa_frames_warning(self->frames));
  mlsa_warn_of_input(&self->in, "--channel");
  mlsa_warn_of_width(&self->in, &self->out, self->type_out);
  // An excitation is rightly near 1, and the frames bring it up to scale.
  if (self->inverse || (!self->out.raw && self->out.peak < faint)) mlsa_warn_of_scale(&self->in);
  if (has_frames_to_spare(self)) {
    mlsa_warn("the input ended after %ld frames, well before they did; is the period right?",
              self->frame_count);
  }
  const size_t scaled = mlsa_filter_scaled_frames(self->filter);
  if (scaled > 0) {
    mlsa_warn("%zu of %ld frames were scaled down for stability, starting with frame %ld", scaled,
              self->frame_count, self->first_scaled);
  }
  if (self->cut_short) {
    mlsa_warn("the %ld frames ended before the input did; is the period right?", self->frame_count);
  }
  mlsa_warn_of_tags(&self->in, &self->out);
  mlsa_warn_of_peak(&self->out);
}

static bool filter(int argc, char** argv, MlsaError* error) {
  Filter* self = mlsa_allocate(1, sizeof *self);
  if (!self) return MLSA_FAIL(error, "out of memory");
  MlsaProgress progress = mlsa_progress_start();
  const bool done = prepare(self, argc, argv, error) && stream(self, &progress, error) &&
                    mlsa_audio_commit(&self->out, error);
  mlsa_progress_end(&progress);
  if (done) warn(self);
  mlsa_audio_discard(&self->out);
  mlsa_filter_free(self->filter);
  mlsa_frames_close(self->frames);
  mlsa_audio_close(&self->in);
  mlsa_free(self);
  return done;
}

const MlsaCommand MLSA_FILTER_COMMAND = {
    "filter", "Run a signal through a file of frames",
    "Usage: mlsa filter FRAMES IN OUT [OPTION]...\n"
    "\n"
    "Does the job of SPTK's `mlsadf`. Alpha is literal, and nothing is limited or smoothed.\n"
    "IN and OUT are audio files, raw samples (.f32, .f64, .short, .raw, .npy), or - for a pipe.\n"
    "Raw samples are at 16-bit scale. OUT is mono, in floats where its type allows, and raw if it\n"
    "is a pipe. A file of one frame is a filter that stands still.\n"
    "\n" MLSA_FORMAT_HELP
    "  --double             Binary frames and a piped IN are float64, as SPTK 4 has "
    "them.\n" MLSA_TYPE_IN_HELP MLSA_TYPE_OUT_HELP MLSA_CHANNEL_HELP
    "  -v, --inverse        The inverse filter.\n"
    "  --structure imai     The design of Imai's paper, up to order 20, in place of sptk.\n"
    "  --bits N             With that, round the coefficients to N bits.\n"
    "\n"
    "Examples:\n"
    "  mlsa filter speech.mgc speech.wav residual.f32 -m 24 -a 0.42 -p 80 -v\n"
    "  sptk excite -p 80 speech.pitch | mlsa filter speech.mgc - out.wav -m 24 -a 0.42 -p 80\n",
    filter};
