// SPDX-License-Identifier: GPL-2.0-or-later
// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/steady_noise.h"

#include "dsp/analysis/window.h"
#include "dsp/core/hop.h"
#include "dsp/core/memory.h"

// The window is about as long as the analysis's for unvoiced frames. Each place of it is flattened
// in several passes, a hop apart.
enum { WINDOW_HOPS = 5, PASSES = 3, HOPS = WINDOW_HOPS + PASSES - 1 };

// No signal is flat under all the overlapping windows, and the nearest one has this much power.
static const float KEPT_POWER = 0.936F;

bool mlsa_steady_noise_init(MlsaSteadyNoise* noise, double rate_hz) {
  const int hop = mlsa_hop_samples(rate_hz);
  *noise = (MlsaSteadyNoise){hop, .window = mlsa_allocate((size_t)hop * WINDOW_HOPS, sizeof(float)),
                             .samples = mlsa_allocate((size_t)hop * HOPS, sizeof(float))};
  if (!noise->window || !noise->samples) return false;
  mlsa_window_hann(noise->window, WINDOW_HOPS * hop);
  return mlsa_fft_init(&noise->fft, mlsa_power_of_two(WINDOW_HOPS * hop));
}

void mlsa_steady_noise_destroy(MlsaSteadyNoise* noise) {
  mlsa_fft_destroy(&noise->fft);
  mlsa_free(noise->window);
  mlsa_free(noise->samples);
}

void mlsa_steady_noise_reset(MlsaSteadyNoise* noise) {
  noise->generator = mlsa_noise_stream(0);
  mlsa_noise_fill(&noise->generator, HOPS * noise->hop_samples, noise->samples);
}

// Keeps the phases under the window, and gives all bins the same magnitude.
static void flatten(MlsaSteadyNoise* self, float* samples) {
  MlsaFft* fft = &self->fft;
  const int length = WINDOW_HOPS * self->hop_samples;
  const float magnitude = 1 / sqrtf(KEPT_POWER);
  for (int i = 0; i < length; ++i) fft->signal[i] = self->window[i] * samples[i];
  memset(fft->signal + length, 0, (size_t)(fft->size - length) * sizeof(float));
  mlsa_fft_forward(fft);
  for (int k = 0; k <= fft->size / 2; ++k) {
    fft->spectrum[k] = magnitude * mlsa_unit_phasor(fft->spectrum[k]) - fft->spectrum[k];
  }
  mlsa_fft_inverse(fft);
  const float peak = self->window[length / 2];
  const float scale = 1 / (peak * peak * (float)fft->size);
  for (int i = 0; i < length; ++i) samples[i] += scale * self->window[i] * fft->signal[i];
}

const float* mlsa_steady_noise_next(MlsaSteadyNoise* noise) {
  const size_t hop = (size_t)noise->hop_samples;
  memmove(noise->samples, noise->samples + hop, (HOPS - 1) * hop * sizeof(float));
  mlsa_noise_fill(&noise->generator, noise->hop_samples, noise->samples + (HOPS - 1) * hop);
  for (size_t pass = PASSES; pass-- > 0;) flatten(noise, noise->samples + pass * hop);
  return noise->samples;
}
