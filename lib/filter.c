// SPDX-License-Identifier: GPL-2.0-or-later
// The library's filter: either structure, with ramps that may end or be cut short at any sample.

#include "dsp/core/float_mode.h"
#include "dsp/filter/imai.h"
#include "dsp/filter/split.h"
#include "lib/arguments.h"

struct MlsaFilter {
  union {
    MlsaSplitFilter split;
    MlsaImaiFilter imai;
  };
  bool is_imai;
  bool inverse;
  int bits;

  MlsaCepstrum from;
  MlsaCepstrum to;
  bool has_frame;
  int ramp_samples;  ///< 0 while the frame stands still.
  int ramp_done;
  size_t scaled_frames;
};

static MlsaStatus create(MlsaFilter** filter, int order, float alpha, unsigned flags, bool is_imai,
                         int bits) {
  MLSA_REQUIRE_HANDLE(filter);
  MLSA_REQUIRE(mlsa_is_order(order) && (!is_imai || order <= MLSA_IMAI_MAX_ORDER), MLSA_BAD_ORDER);
  MLSA_REQUIRE(mlsa_is_alpha(alpha), MLSA_BAD_ALPHA);
  MLSA_REQUIRE(flags == 0 || flags == MLSA_INVERSE, MLSA_BAD_FLAGS);
  MLSA_REQUIRE(bits == 0 || (bits >= 2 && bits <= 32), MLSA_BAD_BITS);
  MlsaFilter* self = *filter = mlsa_allocate(1, sizeof *self);
  MLSA_REQUIRE(self, MLSA_NO_MEMORY);
  self->is_imai = is_imai;
  self->inverse = flags == MLSA_INVERSE;
  self->bits = bits;
  self->to = (MlsaCepstrum){.alpha = alpha, .order = order};
  return mlsa_filter_reset(self);
}

MlsaStatus mlsa_filter_new(MlsaFilter** filter, int order, float alpha, unsigned flags) {
  return create(filter, order, alpha, flags, false, 0);
}

MlsaStatus mlsa_filter_new_imai(MlsaFilter** filter, int order, float alpha, unsigned flags,
                                int bits) {
  return create(filter, order, alpha, flags, true, bits);
}

void mlsa_filter_free(MlsaFilter* filter) {
  mlsa_free(filter);
}

MlsaStatus mlsa_filter_reset(MlsaFilter* filter) {
  MLSA_REQUIRE(filter, MLSA_NULL_POINTER);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  if (filter->is_imai) {
    mlsa_imai_init(&filter->imai, filter->inverse, filter->bits);
  } else {
    mlsa_split_init(&filter->split, filter->inverse);
  }
  mlsa_float_mode_set(mode);
  filter->has_frame = false;
  filter->ramp_samples = filter->ramp_done = 0;
  filter->scaled_frames = 0;
  return MLSA_OK;
}

// Returns true if the frame had to be made shallower.
static bool start_ramp(MlsaFilter* self, const MlsaCepstrum* frame, int samples) {
  self->ramp_samples = samples;
  self->ramp_done = 0;
  return self->is_imai ? mlsa_imai_ramp_to(&self->imai, frame, samples)
                       : mlsa_split_ramp_to(&self->split, frame, samples);
}

// A structure starts each ramp at the last frame that it was given. So a ramp that is cut short
// first jumps to where it has come.
static void aim(MlsaFilter* self, const float* frame, int samples) {
  if (self->ramp_done < self->ramp_samples) {
    mlsa_cepstrum_approach(&self->from, &self->to,
                           (float)self->ramp_done / (float)self->ramp_samples);
    start_ramp(self, &self->from, 0);
  } else {
    self->from = self->to;
  }
  memcpy(self->to.c, frame, ((size_t)self->to.order + 1) * sizeof(float));
  self->scaled_frames += start_ramp(self, &self->to, self->has_frame ? samples : 0);
  self->has_frame = true;
}

static void process(MlsaFilter* self, float* signal, size_t count) {
  while (count > 0) {
    if (self->ramp_samples > 0 && self->ramp_done == self->ramp_samples) {
      start_ramp(self, &self->to, 0);
    }
    const int left =
        self->ramp_samples > 0 ? self->ramp_samples - self->ramp_done : MLSA_MAX_PERIOD;
    const int part = count < (size_t)left ? (int)count : left;
    if (self->is_imai) {
      mlsa_imai_process(&self->imai, signal, part);
    } else {
      mlsa_split_process(&self->split, signal, part);
    }
    if (self->ramp_samples > 0) self->ramp_done += part;
    signal += part;
    count -= (size_t)part;
  }
}

static MlsaStatus copy_input(const float* in, float* out, size_t count) {
  if (count == 0) return MLSA_OK;
  MLSA_REQUIRE(in && out, MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_are_finite(in, count), MLSA_NOT_FINITE);
  memmove(out, in, count * sizeof(float));
  return MLSA_OK;
}

static MlsaStatus check_output(MlsaFilter* self, float* out, size_t count) {
  if (mlsa_are_finite(out, count)) return MLSA_OK;
  memset(out, 0, count * sizeof(float));
  mlsa_filter_reset(self);
  return MLSA_OVERFLOW;
}

MlsaStatus mlsa_filter_set_frame(MlsaFilter* filter, const float* frame, size_t ramp_samples) {
  MLSA_REQUIRE(filter && frame, MLSA_NULL_POINTER);
  MLSA_REQUIRE(ramp_samples <= MLSA_MAX_PERIOD, MLSA_BAD_PERIOD);
  MLSA_REQUIRE(mlsa_are_frames(frame, 1, filter->to.order), MLSA_BAD_FRAME);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  aim(filter, frame, (int)ramp_samples);
  mlsa_float_mode_set(mode);
  return MLSA_OK;
}

MlsaStatus mlsa_filter_process(MlsaFilter* filter, const float* in, float* out, size_t count) {
  MLSA_REQUIRE(filter, MLSA_NULL_POINTER);
  const MlsaStatus status = copy_input(in, out, count);
  if (status != MLSA_OK) return status;
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  process(filter, out, count);
  mlsa_float_mode_set(mode);
  return check_output(filter, out, count);
}

MlsaStatus mlsa_filter_run(MlsaFilter* filter, const float* frames, size_t frame_count, int period,
                           const float* in, float* out, size_t count) {
  MLSA_REQUIRE(filter && frames, MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_is_period(period), MLSA_BAD_PERIOD);
  MLSA_REQUIRE(frame_count > 0 && mlsa_are_frames(frames, frame_count, filter->to.order),
               MLSA_BAD_FRAME);
  const MlsaStatus status = copy_input(in, out, count);
  if (status != MLSA_OK) return status;

  mlsa_filter_reset(filter);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  aim(filter, frames, 0);
  for (size_t n = 1, done = 0; done < count; ++n, done += (size_t)period) {
    if (n < frame_count) aim(filter, frames + n * ((size_t)filter->to.order + 1), period);
    process(filter, out + done, count - done < (size_t)period ? count - done : (size_t)period);
  }
  mlsa_float_mode_set(mode);
  return check_output(filter, out, count);
}

size_t mlsa_filter_scaled_frames(const MlsaFilter* filter) {
  return filter ? filter->scaled_frames : 0;
}
