// SPDX-License-Identifier: GPL-2.0-or-later
// The library's speech analysis.

#include "dsp/core/float_mode.h"
#include "dsp/core/memory.h"
#include "dsp/speech/analysis.h"
#include "lib/arguments.h"

struct MlsaAnalyzer {
  MlsaSpeechAnalysis analysis;
};

// Where the next entries go in the caller's arrays.
typedef struct {
  float* frames;
  float* f0;
  float* bap;
  size_t bands;
} Tracks;

MlsaStatus mlsa_analyzer_new(MlsaAnalyzer** analyzer, double rate_hz, int order, float alpha,
                             int period, float full_scale) {
  MLSA_REQUIRE_HANDLE(analyzer);
  MLSA_REQUIRE(mlsa_is_rate(rate_hz), MLSA_BAD_RATE);
  MLSA_REQUIRE(mlsa_is_order(order), MLSA_BAD_ORDER);
  MLSA_REQUIRE(mlsa_is_alpha(alpha), MLSA_BAD_ALPHA);
  MLSA_REQUIRE(mlsa_is_period(period), MLSA_BAD_PERIOD);
  MLSA_REQUIRE(full_scale >= 1e-10F && full_scale <= 1e10F, MLSA_BAD_SCALE);
  const MlsaSpeechAnalysisSettings settings = {rate_hz, order, alpha, period, full_scale};
  MlsaAnalyzer* self = mlsa_allocate(1, sizeof *self);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  const bool complete = self && mlsa_speech_analysis_init(&self->analysis, &settings);
  mlsa_float_mode_set(mode);
  if (!complete) {
    mlsa_analyzer_free(self);
    return MLSA_NO_MEMORY;
  }
  *analyzer = self;
  return MLSA_OK;
}

void mlsa_analyzer_free(MlsaAnalyzer* analyzer) {
  if (analyzer) mlsa_speech_analysis_destroy(&analyzer->analysis);
  mlsa_free(analyzer);
}

MlsaStatus mlsa_analyzer_reset(MlsaAnalyzer* analyzer) {
  MLSA_REQUIRE(analyzer, MLSA_NULL_POINTER);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  mlsa_speech_analysis_reset(&analyzer->analysis);
  mlsa_float_mode_set(mode);
  return MLSA_OK;
}

size_t mlsa_analyzer_max_frames(const MlsaAnalyzer* analyzer, size_t count) {
  return analyzer
             ? mlsa_framer_max_windows(&analyzer->analysis.framer, count) + MLSA_MAX_MEDIAN_REACH
             : 0;
}

static void append(float** track, const float* values, size_t count) {
  if (*track) *track = (float*)memcpy(*track, values, count * sizeof(float)) + count;
}

static void write_frame(void* context, const MlsaSpeechFrame* frame) {
  Tracks* tracks = context;
  append(&tracks->frames, frame->envelope.c, (size_t)frame->envelope.order + 1);
  append(&tracks->f0, &frame->hz, 1);
  append(&tracks->bap, frame->aperiodicity_db, tracks->bands);
}

// NULL `in` ends the signal.
static MlsaStatus run(MlsaAnalyzer* self, const float* in, size_t count, Tracks tracks, size_t room,
                      size_t* written) {
  MLSA_REQUIRE(self && written, MLSA_NULL_POINTER);
  const size_t due = mlsa_speech_analysis_count(&self->analysis, in, count);
  MLSA_REQUIRE(due <= room, MLSA_NO_ROOM);
  tracks.bands = mlsa_bap_bands(self->analysis.settings.rate_hz);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  mlsa_speech_analysis_run(&self->analysis, in, count, write_frame, &tracks);
  mlsa_float_mode_set(mode);
  *written = due;
  return MLSA_OK;
}

MlsaStatus mlsa_analyzer_process(MlsaAnalyzer* analyzer, const float* in, size_t count,
                                 float* frames, float* f0, float* bap, size_t room,
                                 size_t* written) {
  MLSA_REQUIRE(in || count == 0, MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_are_finite(in, count), MLSA_NOT_FINITE);
  return run(analyzer, in ? in : &(float){0}, count, (Tracks){frames, f0, bap, 0}, room, written);
}

MlsaStatus mlsa_analyzer_finish(MlsaAnalyzer* analyzer, float* frames, float* f0, float* bap,
                                size_t room, size_t* written) {
  return run(analyzer, NULL, 0, (Tracks){frames, f0, bap, 0}, room, written);
}
