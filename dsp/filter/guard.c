// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/guard.h"

#include "dsp/cepstrum/warp.h"

// Far beyond any use, and far enough inside the range of a float that products stay finite.
static const float MAX_GAIN_NEPERS = 40;
static const float MAX_ACTIVITY = 1e30F;

// The largest change of ln H in a hop. It does not limit speech, and shrinks for deeper frames.
static const float FREE_RADIUS = 9;
static const float FREE_STEP_NEPERS = 9;
static const float DEEPEST_STEP_NEPERS = 1.5F;

// A change of alpha slides the envelope along its axis, which moves ln H by the envelope's slope:
// typically this many times its radius.
static const float STEP_PER_WARP = 8;

void mlsa_guard_scale(const MlsaGrid* grid, MlsaCepstrum* frame, float fraction) {
  const float peak = mlsa_grid_peak(grid, frame);
  for (int m = 0; m <= frame->order; ++m) frame->c[m] *= fraction;
  frame->c[0] += peak * (1 - fraction);
}

float mlsa_guard_depth(const MlsaGrid* grid, MlsaCepstrum* frame) {
  const float radius = mlsa_grid_radius(grid, frame);
  if (radius > MLSA_MAX_RADIUS) mlsa_guard_scale(grid, frame, MLSA_MAX_RADIUS / radius);
  frame->c[0] = mlsa_clamp(frame->c[0], -MAX_GAIN_NEPERS, MAX_GAIN_NEPERS);
  return radius;
}

// F = sum c(m) (z~^-m - (-alpha)^m), over m from 1.
void mlsa_guard_if_deep(const MlsaGrid* grid, MlsaCepstrum* frame) {
  float sum = 0;
  float at_rest = 0;
  for (int m = frame->order; m > 0; --m) {
    sum += fabsf(frame->c[m]);
    at_rest = -frame->alpha * (at_rest + frame->c[m]);
  }
  if (sum + fabsf(at_rest) > MLSA_MAX_RADIUS) mlsa_guard_depth(grid, frame);
}

void mlsa_guarded_init(MlsaGuardedFilter* guarded, double rate_hz, int channels) {
  *guarded = (MlsaGuardedFilter){.hop_samples = mlsa_hop_samples(rate_hz)};
  mlsa_grid_init(&guarded->grid, mlsa_kernels());
  mlsa_pade_init(&guarded->filter, mlsa_kernels(), channels);
}

void mlsa_guarded_reset(MlsaGuardedFilter* guarded) {
  mlsa_pade_clear(&guarded->filter);
  guarded->running = false;
}

// The fraction of the way to `wanted` that guard 2 allows in this hop.
static float allowed_fraction(const MlsaGuardedFilter* guarded, const MlsaCepstrum* wanted,
                              float radius) {
  const float deepest = mlsa_max(radius, guarded->radius);
  const float depth = mlsa_smoothstep(deepest, FREE_RADIUS, MLSA_MAX_RADIUS);
  if (depth == 0 && wanted->alpha == guarded->frame.alpha) return 1;

  MlsaCepstrum change = *wanted;
  mlsa_cepstrum_add(&change, -1, &guarded->frame);
  const double turn = mlsa_warp_between(guarded->frame.alpha, wanted->alpha);
  const float step =
      mlsa_grid_radius(&guarded->grid, &change) + deepest * STEP_PER_WARP * (float)fabs(turn);

  // Ringing lasts in proportion to the stretch of the axis, counted in hops.
  const double rate_hz = (double)guarded->hop_samples * MLSA_HOPS_PER_SECOND;
  const double rest = mlsa_warp_factor(MLSA_REST_ALPHA) * rate_hz / MLSA_REFERENCE_RATE_HZ;
  const float ringing = mlsa_max(1, (float)(mlsa_warp_factor(fabsf(wanted->alpha)) / rest));
  const float allowed = mlsa_lerp(FREE_STEP_NEPERS, DEEPEST_STEP_NEPERS, depth) / ringing;
  return step > allowed ? allowed / step : 1;
}

void mlsa_guarded_start_hop(MlsaGuardedFilter* guarded, const MlsaCepstrum* wanted) {
  const float activity = mlsa_pade_activity(&guarded->filter);
  if (!(activity < MAX_ACTIVITY)) mlsa_pade_clear(&guarded->filter);

  MlsaCepstrum frame = *wanted;
  float radius = mlsa_min(mlsa_guard_depth(&guarded->grid, &frame), MLSA_MAX_RADIUS);
  float fraction = 1;
  if (guarded->running) {
    fraction = allowed_fraction(guarded, &frame, radius);
  } else {
    mlsa_pade_ramp_to(&guarded->filter, &frame, radius, 0);
  }
  mlsa_cepstrum_approach(&guarded->frame, &frame, fraction);
  guarded->frame.alpha =
      fraction < 1 ? mlsa_lerp(guarded->frame.alpha, frame.alpha, fraction) : frame.alpha;
  if (fraction < 1) radius = mlsa_guard_depth(&guarded->grid, &guarded->frame);
  guarded->radius = radius;
  guarded->running = true;
  mlsa_pade_ramp_to(&guarded->filter, &guarded->frame, radius, guarded->hop_samples);
}

void mlsa_guarded_process(MlsaGuardedFilter* guarded, const float* const* in, float* const* out,
                          int count) {
  if (guarded->running) {
    mlsa_pade_process(&guarded->filter, in, out, count);
    return;
  }
  for (int channel = 0; channel < guarded->filter.stages[0].cascade.channels; ++channel) {
    memset(out[channel], 0, (size_t)count * sizeof(float));
  }
}

void mlsa_guarded_idle(MlsaGuardedFilter* guarded) {
  if (guarded->running) mlsa_guarded_reset(guarded);
}
