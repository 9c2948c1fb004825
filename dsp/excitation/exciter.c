// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/excitation/exciter.h"

#include "dsp/excitation/pulse.h"

static const float FLAT_FRACTION = 0.6F;  // of the window on each side

// Around time 0, with the inverse FFT's scale in it.
static void make_window(MlsaExciter* self, int size) {
  const float before = (float)(self->lead_samples - MLSA_PULSE_REACH);
  const float after = (float)(size - self->lead_samples - self->hop_samples - MLSA_PULSE_REACH);
  for (int i = 0; i < size; ++i) {
    self->window[i] = (mlsa_smoothstep((float)i, after, after * FLAT_FRACTION) +
                       mlsa_smoothstep((float)(size - i), before, before * FLAT_FRACTION)) /
                      (float)size;
  }
}

bool mlsa_exciter_init(MlsaExciter* exciter, double rate_hz, int delay_samples) {
  const int size = mlsa_excitation_fft_size(rate_hz);
  const int hop = mlsa_hop_samples(rate_hz);
  *exciter = (MlsaExciter){hop, mlsa_excitation_bins(rate_hz), delay_samples,
                           .lead_samples = mlsa_min_int((size - hop) / 2, delay_samples),
                           .window = mlsa_allocate((size_t)size, sizeof(float))};
  if (!exciter->window) return false;
  make_window(exciter, size);
  return mlsa_fft_init(&exciter->pulses, size) && mlsa_fft_init(&exciter->noise, size) &&
         mlsa_fft_init(&exciter->filter, size) &&
         mlsa_overlap_init(&exciter->output, delay_samples + size);
}

bool mlsa_exciter_init_flat(MlsaExciter* exciter, double rate_hz, int delay_samples) {
  const int hop = mlsa_hop_samples(rate_hz);
  *exciter = (MlsaExciter){hop, .delay_samples = delay_samples};
  return mlsa_overlap_init(&exciter->output, delay_samples + hop + MLSA_PULSE_REACH + 1);
}

void mlsa_exciter_destroy(MlsaExciter* exciter) {
  mlsa_fft_destroy(&exciter->pulses);
  mlsa_fft_destroy(&exciter->noise);
  mlsa_fft_destroy(&exciter->filter);
  mlsa_free(exciter->window);
  mlsa_overlap_destroy(&exciter->output);
}

void mlsa_exciter_reset(MlsaExciter* exciter, unsigned noise_stream) {
  exciter->generator = mlsa_noise_stream(noise_stream);
  mlsa_overlap_clear(&exciter->output);
}

static void place_line(const MlsaLine* line, int hop_samples, float* signal) {
  const int count = (int)(line->phase + line->step * (float)hop_samples);
  for (int turn = 1; turn <= count; ++turn) {
    const float time = ((float)turn - line->phase) / line->step;
    mlsa_pulse_add(signal, time, (line->level.from + line->level.step * time) / sqrtf(line->step));
  }
  const float mean = sqrtf(line->step);  // which would be a DC offset
  for (int i = 0; i < hop_samples; ++i) signal[i] -= mean * mlsa_ramp_value(line->level, i);
  if (mlsa_ramp_rests_at(line->fundamental, 0)) return;
  for (int i = 0; i < hop_samples; ++i) {
    signal[i] += 2 * mean * mlsa_ramp_value(line->level, i) *
                 mlsa_ramp_value(line->fundamental, i) *
                 crealf(mlsa_phasor(line->phase + line->step * (float)i));
  }
}

// Windows the impulse response of the pulses' filter to the room before and after a hop, and leaves
// its spectrum in `filter`. Circular aliasing would depend on a pulse's place in its hop, and cause
// hum.
static void shorten_filter(MlsaExciter* self, const MlsaMixedExcitation* excitation,
                           const float* gains) {
  MlsaFft* fft = &self->filter;
  for (int k = 0; k < self->bins; ++k) {
    fft->spectrum[k] = excitation->pulse[k] * (gains ? gains[k] : 1);
  }
  for (int k = self->bins; k <= fft->size / 2; ++k) fft->spectrum[k] = 0;
  mlsa_fft_inverse(fft);
  for (int i = 0; i < fft->size; ++i) fft->signal[i] *= self->window[i];
  mlsa_fft_forward(fft);
}

static void add_flat(MlsaExciter* self, const MlsaMixedExcitation* excitation) {
  const int hop = self->hop_samples;
  float* sum = self->output.samples + self->delay_samples;
  const float gain = crealf(excitation->pulse[0]);
  for (int i = 0; i < excitation->line_count; ++i) {
    MlsaLine line = excitation->lines[i];
    line.level = (MlsaRamp){gain * line.level.from, gain * line.level.to, gain * line.level.step};
    place_line(&line, hop, sum);
  }
  if (excitation->noise[0] == 0) return;
  float noise[MLSA_MAX_HOP];
  mlsa_noise_fill(&self->generator, hop, noise);
  mlsa_ramp_add(mlsa_ramp_at_rest(excitation->noise[0]), (MlsaSpan){0, hop}, noise, sum);
}

// Leaves the spectrum of a hop of noise in `noise`. Of the exciter's own noise only the phase is
// random, so its level varies less from hop to hop.
static void transform_noise(MlsaExciter* self, const float* samples) {
  MlsaFft* fft = &self->noise;
  float* hop = fft->signal + self->lead_samples;
  if (samples) {
    memcpy(hop, samples, (size_t)self->hop_samples * sizeof(float));
    mlsa_fft_forward(fft);
    return;
  }
  mlsa_noise_fill(&self->generator, self->hop_samples, hop);
  mlsa_fft_forward(fft);
  const float size = sqrtf((float)self->hop_samples);
  for (int k = 0; k < self->bins; ++k) fft->spectrum[k] = size * mlsa_unit_phasor(fft->spectrum[k]);
}

static void add_filtered(MlsaExciter* exciter, const MlsaMixedExcitation* excitation,
                         const float* gains) {
  MlsaFft* pulses = &exciter->pulses;
  const int hop = exciter->hop_samples;
  const int lead = exciter->lead_samples;
  memset(pulses->signal, 0, (size_t)pulses->size * sizeof(float));
  for (int i = 0; i < excitation->line_count; ++i) {
    place_line(&excitation->lines[i], hop, pulses->signal + lead);
  }
  shorten_filter(exciter, excitation, gains);
  mlsa_fft_forward(pulses);
  transform_noise(exciter, excitation->noise_samples);

  const float scale = 1 / (float)pulses->size;
  for (int k = 0; k < exciter->bins; ++k) {
    const float complex noise =
        exciter->noise.spectrum[k] * (excitation->noise[k] * (gains ? gains[k] : 1));
    pulses->spectrum[k] =
        (mlsa_multiply(pulses->spectrum[k], exciter->filter.spectrum[k]) + noise) * scale;
  }
  for (int k = exciter->bins; k <= pulses->size / 2; ++k) pulses->spectrum[k] = 0;
  mlsa_fft_inverse(pulses);
  float* sum = exciter->output.samples + exciter->delay_samples - lead;
  for (int i = 0; i < pulses->size; ++i) sum[i] += pulses->signal[i];
}

void mlsa_exciter_render(MlsaExciter* exciter, const MlsaMixedExcitation* excitation,
                         const float* gains, float* out) {
  if (exciter->window) {
    add_filtered(exciter, excitation, gains);
  } else {
    add_flat(exciter, excitation);
  }
  mlsa_overlap_take(&exciter->output, exciter->hop_samples, out);
}
