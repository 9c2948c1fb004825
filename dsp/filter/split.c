// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/split.h"

#include "dsp/filter/guard.h"

void mlsa_split_init(MlsaSplitFilter* filter, bool inverse) {
  *filter = (MlsaSplitFilter){.inverse = inverse, .gain = 1, .gain_ratio = 1};
  mlsa_grid_init(&filter->grid, mlsa_kernels());
  for (int i = 0; i < 2; ++i) {
    mlsa_pade_init(&filter->parts[i], mlsa_kernels(), 1);
    filter->parts[i].backwards = inverse;
  }
}

// By c(m) = b(m) + alpha b(m+1). Returns b(0).
static float split(const MlsaCepstrum* frame, float sign, MlsaCepstrum* parts) {
  float b[MLSA_MAX_COEFFICIENTS] = {0};
  mlsa_cepstrum_to_filter(frame, b);
  parts[0] = (MlsaCepstrum){frame->alpha, 1, {sign * frame->alpha * b[1], sign * b[1]}};
  parts[1] = (MlsaCepstrum){.alpha = frame->alpha};
  mlsa_cepstrum_add(&parts[1], sign, frame);
  parts[1].c[0] = 0;
  parts[1].c[1] = sign * frame->alpha * b[2];
  return sign * b[0];
}

bool mlsa_split_ramp_to(MlsaSplitFilter* filter, const MlsaCepstrum* frame, int samples) {
  const MlsaGrid* grid = &filter->grid;
  const float sign = filter->inverse ? -1 : 1;
  MlsaCepstrum parts[2];
  float log_gain = split(frame, sign, parts);
  const float radii[] = {mlsa_grid_radius(grid, &parts[0]), mlsa_grid_radius(grid, &parts[1])};
  const float excess = mlsa_max(mlsa_max(radii[0], radii[1]) / MLSA_MAX_RADIUS, 1);
  if (excess > 1) {
    MlsaCepstrum shallower = *frame;
    mlsa_guard_scale(grid, &shallower, 1 / excess);
    log_gain = split(&shallower, sign, parts);
  }
  for (int i = 0; i < 2; ++i) {
    mlsa_pade_ramp_to(&filter->parts[filter->inverse ? 1 - i : i], &parts[i], radii[i] / excess,
                      samples);
  }
  const double from = samples > 0 ? filter->log_gain_target : log_gain;
  filter->log_gain_target = log_gain;
  filter->gain = exp(from);
  filter->gain_ratio = exp((log_gain - from) / mlsa_max_int(samples, 1));
  return excess > 1;
}

static void amplify(MlsaSplitFilter* self, float* signal, int count) {
  double gain = self->gain;
  for (int i = 0; i < count; ++i) {
    signal[i] = (float)(gain * signal[i]);
    gain *= self->gain_ratio;
  }
  self->gain = gain;
}

void mlsa_split_process(MlsaSplitFilter* filter, float* signal, int count) {
  if (!filter->inverse) amplify(filter, signal, count);
  for (int i = 0; i < 2; ++i) {
    mlsa_pade_process(&filter->parts[i], (const float*[]){signal}, &signal, count);
  }
  if (filter->inverse) amplify(filter, signal, count);
}
