// SPDX-License-Identifier: GPL-2.0-or-later
// The grid on which everything changes.
//
// Controls are read, frames fall due and ramps start only at whole hops counted from activation,
// so that no sample depends on where a host cuts its blocks.
#pragma once

#include <stdbool.h>
#include <string.h>

#include "dsp/core/units.h"

enum { MLSA_HOPS_PER_SECOND = 250, MLSA_MAX_HOP = MLSA_MAX_RATE_HZ / MLSA_HOPS_PER_SECOND };

#define MLSA_HOP_SECONDS (1.0F / MLSA_HOPS_PER_SECOND)

/// The part of a hop that one call processes.
typedef struct {
  int start;  ///< Samples of the hop already done.
  int count;
} MlsaSpan;

static inline int mlsa_hop_samples(double rate_hz) {
  return mlsa_samples(1.0 / MLSA_HOPS_PER_SECOND, rate_hz);
}

/// The coefficient of a one-pole smoother that runs once a hop.
static inline float mlsa_smoothing_coefficient(float time_constant_seconds) {
  return time_constant_seconds > 0 ? 1 - expf(-MLSA_HOP_SECONDS / time_constant_seconds) : 1;
}

/// A value that moves in a straight line through each hop.
typedef struct {
  float from;
  float to;
  float step;
} MlsaRamp;

static inline MlsaRamp mlsa_ramp_at_rest(float value) {
  return (MlsaRamp){value, value, 0};
}

/// Starts the next hop, in which the value moves on to `to`.
static inline void mlsa_ramp_to(MlsaRamp* ramp, float to, int hop_samples) {
  *ramp = (MlsaRamp){ramp->to, to, (to - ramp->to) / (float)hop_samples};
}

static inline float mlsa_ramp_value(MlsaRamp ramp, int position) {
  return ramp.from + ramp.step * (float)position;
}

static inline bool mlsa_ramp_rests_at(MlsaRamp ramp, float value) {
  return ramp.from == value && ramp.to == value;
}

/// One less the ramp: the other side of a crossfade.
static inline MlsaRamp mlsa_ramp_complement(MlsaRamp ramp) {
  return (MlsaRamp){1 - ramp.from, 1 - ramp.to, -ramp.step};
}

/// signal *= ramp
static inline void mlsa_ramp_scale(MlsaRamp ramp, MlsaSpan span, float* signal) {
  if (mlsa_ramp_rests_at(ramp, 1)) return;
  for (int i = 0; i < span.count; ++i) signal[i] *= mlsa_ramp_value(ramp, span.start + i);
}

/// sum += ramp * term. The term is not read if the ramp rests at 0.
static inline void mlsa_ramp_add(MlsaRamp ramp, MlsaSpan span, const float* term, float* sum) {
  if (mlsa_ramp_rests_at(ramp, 0)) return;
  for (int i = 0; i < span.count; ++i) sum[i] += mlsa_ramp_value(ramp, span.start + i) * term[i];
}

/// Fades a signal over to another as the ramp rises. At 1 that is copied bit for bit.
static inline void mlsa_ramp_cross(MlsaRamp ramp, MlsaSpan span, const float* other,
                                   float* signal) {
  if (mlsa_ramp_rests_at(ramp, 1)) {
    memcpy(signal, other, (size_t)span.count * sizeof(float));
    return;
  }
  mlsa_ramp_scale(mlsa_ramp_complement(ramp), span, signal);
  mlsa_ramp_add(ramp, span, other, signal);
}

/// A parameter smoother: two one-pole filters in series, run once a hop.
typedef struct {
  float inner;
  float value;
} MlsaSmoother;

/// A smoother has gone from 1 to 0 after this.
enum { MLSA_SMOOTHING_HOPS = 40 };

/// Moves toward `target` and returns the new value, which becomes exactly `target` within about
/// 0.15 s. With `jump` it goes there at once, as on the first hop.
static inline float mlsa_smooth(MlsaSmoother* smoother, float target, bool jump) {
  const float coefficient = 0.33F;  // 10 ms a pole: no zipper noise, and no lag that a player feels
  const float close_enough = 1e-5F;
  smoother->inner = mlsa_lerp(smoother->inner, target, coefficient);
  smoother->value = mlsa_lerp(smoother->value, smoother->inner, coefficient);
  if (jump || fabsf(smoother->value - target) + fabsf(smoother->inner - target) < close_enough) {
    *smoother = (MlsaSmoother){target, target};
  }
  return smoother->value;
}

/// A ramp that follows a smoother: a gain that a control moves.
typedef struct {
  MlsaSmoother smoother;
  MlsaRamp ramp;
} MlsaFader;

static inline void mlsa_fader_set_target(MlsaFader* fader, float target, bool jump,
                                         int hop_samples) {
  if (jump) fader->ramp = mlsa_ramp_at_rest(target);
  mlsa_ramp_to(&fader->ramp, mlsa_smooth(&fader->smoother, target, jump), hop_samples);
}
