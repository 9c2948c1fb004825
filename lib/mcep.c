// SPDX-License-Identifier: GPL-2.0-or-later
// The library's mel-cepstral analysis.

#include "dsp/analysis/framer.h"
#include "dsp/analysis/framewise.h"
#include "dsp/cepstrum/from_lpc.h"
#include "dsp/core/float_mode.h"
#include "lib/arguments.h"

struct MlsaMcep {
  MlsaFramer framer;
  MlsaFramewise analysis;
  float* frames;  ///< Where the next goes in the caller's array, during a call.
};

static MlsaStatus create(MlsaMcep** mcep, int order, float alpha, int length, int period,
                         int poles) {
  MLSA_REQUIRE(mlsa_is_order(order), MLSA_BAD_ORDER);
  MLSA_REQUIRE(mlsa_is_alpha(alpha), MLSA_BAD_ALPHA);
  MLSA_REQUIRE(length >= MLSA_MIN_WINDOW && length <= MLSA_MAX_WINDOW &&
                   length > 2 * mlsa_max_int(order, poles),
               MLSA_BAD_WINDOW);
  MLSA_REQUIRE(mlsa_is_period(period), MLSA_BAD_PERIOD);
  MlsaMcep* self = mlsa_allocate(1, sizeof *self);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  const bool complete = self && mlsa_framer_init(&self->framer, length, period) &&
                        mlsa_framewise_init(&self->analysis, length, order, alpha, poles);
  mlsa_float_mode_set(mode);
  if (!complete) {
    mlsa_mcep_free(self);
    return MLSA_NO_MEMORY;
  }
  *mcep = self;
  return MLSA_OK;
}

MlsaStatus mlsa_mcep_new(MlsaMcep** mcep, int order, float alpha, int length, int period) {
  MLSA_REQUIRE_HANDLE(mcep);
  return create(mcep, order, alpha, length, period, 0);
}

MlsaStatus mlsa_mcep_new_lpc(MlsaMcep** mcep, int order, float alpha, int length, int period,
                             int poles) {
  MLSA_REQUIRE_HANDLE(mcep);
  MLSA_REQUIRE(poles >= 1 && poles <= MLSA_MAX_POLES, MLSA_BAD_POLES);
  return create(mcep, order, alpha, length, period, poles);
}

void mlsa_mcep_free(MlsaMcep* mcep) {
  if (!mcep) return;
  mlsa_framewise_destroy(&mcep->analysis);
  mlsa_framer_destroy(&mcep->framer);
  mlsa_free(mcep);
}

MlsaStatus mlsa_mcep_reset(MlsaMcep* mcep) {
  MLSA_REQUIRE(mcep, MLSA_NULL_POINTER);
  mlsa_framer_reset(&mcep->framer);
  return MLSA_OK;
}

size_t mlsa_mcep_max_frames(const MlsaMcep* mcep, size_t count) {
  return mcep ? mlsa_framer_max_windows(&mcep->framer, count) : 0;
}

static void analyse(void* mcep, const float* window) {
  MlsaMcep* self = mcep;
  const size_t width = (size_t)self->analysis.order + 1;
  MlsaCepstrum frame;
  mlsa_framewise_run(&self->analysis, window, &frame);
  memcpy(self->frames, frame.c, width * sizeof(float));
  self->frames += width;
}

// NULL `in` ends the signal.
static MlsaStatus run(MlsaMcep* self, const float* in, size_t count, float* frames, size_t room,
                      size_t* written) {
  MLSA_REQUIRE(self && written && (frames || room == 0), MLSA_NULL_POINTER);
  const size_t due = mlsa_framer_count(&self->framer, in, count);
  MLSA_REQUIRE(due <= room, MLSA_NO_ROOM);
  self->frames = frames;
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  mlsa_framer_run(&self->framer, in, count, analyse, self);
  mlsa_float_mode_set(mode);
  *written = due;
  return MLSA_OK;
}

MlsaStatus mlsa_mcep_process(MlsaMcep* mcep, const float* in, size_t count, float* frames,
                             size_t room, size_t* written) {
  MLSA_REQUIRE(in || count == 0, MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_are_finite(in, count), MLSA_NOT_FINITE);
  return run(mcep, in ? in : &(float){0}, count, frames, room, written);
}

MlsaStatus mlsa_mcep_finish(MlsaMcep* mcep, float* frames, size_t room, size_t* written) {
  return run(mcep, NULL, 0, frames, room, written);
}
