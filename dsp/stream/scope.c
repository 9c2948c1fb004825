// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/scope.h"

#include "dsp/analysis/window.h"
#include "dsp/core/memory.h"

static const double WINDOW_SECONDS = 0.04;  // shows the harmonics of a man's voice
static const float RUMBLE_HZ = 60;

bool mlsa_scope_init(MlsaScope* scope, double rate_hz) {
  const int size = mlsa_power_of_two(mlsa_samples(WINDOW_SECONDS, rate_hz));
  *scope =
      (MlsaScope){.rate_hz = (float)rate_hz, .window = mlsa_allocate((size_t)size, sizeof(float))};
  if (!scope->window) return false;
  mlsa_window_asymmetric(scope->window, size, size / 2);
  return mlsa_delay_line_init(&scope->source, size) && mlsa_spectrum_init(&scope->spectrum, size);
}

void mlsa_scope_destroy(MlsaScope* scope) {
  mlsa_spectrum_destroy(&scope->spectrum);
  mlsa_delay_line_destroy(&scope->source);
  mlsa_free(scope->window);
}

static void raise_peak(const MlsaScope* self, const float* signal, int count, float* peak) {
  if (!self->watched || !signal) return;
  float highest = *peak;
  for (int i = 0; i < count; ++i) highest = mlsa_max(fabsf(signal[i]), highest);
  *peak = highest;
}

void mlsa_scope_meter(MlsaScope* scope, MlsaMeter meter, const float* signal, int count) {
  raise_peak(scope, signal, count, &scope->peaks[meter]);
}

void mlsa_scope_meter_inputs(MlsaScope* scope, const MlsaBuffers* buffers, int count) {
  for (int channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    raise_peak(scope, buffers->in[channel], count, &scope->inputs[MLSA_INPUT_MAIN]);
  }
  raise_peak(scope, buffers->sidechain, count, &scope->inputs[MLSA_INPUT_SIDECHAIN]);
}

void mlsa_scope_view_keys(const MlsaNotes* keyboard, MlsaView* view) {
  for (const MlsaNote* note = keyboard->notes; note < keyboard->notes + MLSA_MAX_NOTES; ++note) {
    if (note->wanted == 0) continue;
    view->keys[note->key] |= MLSA_VIEW_KEY_HELD;
    view->inputs[MLSA_INPUT_KEYS] = 1;
  }
}

void mlsa_scope_take_source(MlsaScope* scope, const float* source, int count) {
  mlsa_scope_meter(scope, MLSA_METER_SOURCE, source, count);
  if (scope->watched) mlsa_delay_line_write(&scope->source, source, count);
}

static float bin_at(const MlsaScope* self, float point) {
  const float omega = mlsa_axis_omega(point / (MLSA_VIEW_POINTS - 1), self->rate_hz);
  return mlsa_clamp(omega / MLSA_PI_F, 0, 0.999F) * (float)(self->spectrum.bins - 1);
}

void mlsa_scope_view(MlsaScope* scope, MlsaView* view) {
  view->rate_hz = scope->rate_hz;
  memcpy(view->peaks, scope->peaks, sizeof view->peaks);
  memset(scope->peaks, 0, sizeof scope->peaks);
  for (int input = 0; input < MLSA_INPUTS; ++input) {
    view->inputs[input] = mlsa_min(scope->inputs[input], 1);  // a host may send infinity
    scope->inputs[input] = 0;
  }
  view->limited_db = scope->limited_db;
  scope->limited_db = 0;

  MlsaSpectrum* spectrum = &scope->spectrum;
  mlsa_delay_line_read(&scope->source, 0, spectrum->fft.size, spectrum->fft.signal);
  mlsa_spectrum_measure(spectrum, scope->window, spectrum->fft.size, spectrum->fft.signal);
  const int first = (int)ceilf(RUMBLE_HZ * (float)spectrum->fft.size / scope->rate_hz);
  view->source_rms =
      sqrtf(mlsa_sum(spectrum->power + first, spectrum->bins - first) / (float)spectrum->bins);
  for (int i = 0; i < MLSA_VIEW_POINTS; ++i) {
    const float bin = bin_at(scope, (float)i);
    const int count = (int)(bin_at(scope, (float)i + 1) - bin);
    const float* power = spectrum->power + (int)bin;
    view->spectrum[i] = count > 1 ? mlsa_sum(power, count) / (float)count
                                  : mlsa_lerp(power[0], power[1], bin - floorf(bin));
  }
}
