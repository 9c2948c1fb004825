// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/response.h"

#include "dsp/cepstrum/warp.h"

// Eight points to the finest ripple, so that straight lines between them lose under 0.1 dB.
enum { SIZE = 8 * MLSA_MAX_COEFFICIENTS };

bool mlsa_response_init(MlsaResponse* response, int count, double step) {
  *response = (MlsaResponse){.count = count, .step = step, .alpha = NAN};
  return mlsa_fft_init(&response->fft, SIZE);
}

void mlsa_response_destroy(MlsaResponse* response) {
  mlsa_fft_destroy(&response->fft);
}

static void set_axis(MlsaResponse* self, float alpha) {
  self->alpha = alpha;
  for (int i = 0; i < self->count; ++i) {
    const double warped = mlsa_warp_frequency(fmin(i * self->step, MLSA_PI), alpha);
    self->places[i] = (float)fmin(warped / (2 * MLSA_PI) * SIZE, SIZE / 2.0 - 0.001);
  }
}

void mlsa_response_find(MlsaResponse* response, const MlsaCepstrum* frame) {
  if (frame->alpha != response->alpha) set_axis(response, frame->alpha);
  memcpy(response->fft.signal, frame->c, sizeof frame->c);
  mlsa_fft_forward(&response->fft);
  for (int i = 0; i < response->count; ++i) {
    const float complex value =
        mlsa_interpolate_complex(response->fft.spectrum, response->places[i]);
    response->level[i] = crealf(value);
    response->turns[i] = cimagf(value) * (0.5F / MLSA_PI_F);
  }
}
