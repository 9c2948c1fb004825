// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/subband/bank.h"

#include <stdlib.h>
#include <string.h>

// The prototype is a sum of six cosines over its length, so one design serves any number of bands.
// These weights are a minimax fit: the squares of neighbouring bands add up to 1 within -70 dB,
// and the stop band, from one band's width on, is 76 dB down.
static const double WEIGHTS[MLSA_BANK_OVERLAP / 2] = {1.0001588, 0.9990761, 0.9572197,
                                                      0.7072191, 0.2891097, 0.0409210};

enum { TERMS = MLSA_BANK_OVERLAP / 2 };

static bool has_small_factors(int n) {
  for (int factor = 2; factor <= 5; ++factor) {
    while (n % factor == 0) n /= factor;
  }
  return n == 1;
}

static double sinc(double x) {
  return x == 0 ? 1 : sin(MLSA_PI * x) / (MLSA_PI * x);
}

static void design(MlsaBank* self) {
  const int bands = self->bands;
  const int length = MLSA_BANK_OVERLAP * bands;
  for (int k = 1 - TERMS; k < TERMS; ++k) {
    const double weight = WEIGHTS[abs(k)] * sqrt(bands);
    for (int n = 0; n < length; ++n) {
      self->prototype[n] +=
          (float)(weight / length * cos(2 * MLSA_PI * k * (n - (length - 1) / 2.0) / length));
    }
    for (int i = 0; i <= MLSA_BANK_STEPS; ++i) {
      self->response[i] +=
          (float)(weight * M_SQRT1_2 * sinc((double)TERMS * i / MLSA_BANK_STEPS - k));
    }
  }
  for (int m = 0; m < bands; ++m) {
    const double angle = MLSA_PI / bands * (m + 0.5) * (bands + 1) / 2;
    self->twiddles[m] = mlsa_complex((float)cos(angle), (float)sin(angle));
  }
}

bool mlsa_bank_init(MlsaBank* bank, double rate_hz) {
  *bank = (MlsaBank){.bands = mlsa_hop_samples(rate_hz) / 2};
  while (!has_small_factors(bank->bands)) --bank->bands;
  design(bank);
  return mlsa_fft_init(&bank->fft, 4 * bank->bands);
}

void mlsa_bank_destroy(MlsaBank* bank) {
  mlsa_fft_destroy(&bank->fft);
}

// The modulation is a DCT-IV. FFTW's own allocates as it runs, so it is taken from the odd bins of
// a real transform of four times the size, which also unfolds it to its full period.
void mlsa_bank_synthesise(MlsaBank* bank, const float* vector, float* sum) {
  MlsaFft* fft = &bank->fft;
  memset(fft->spectrum, 0, (size_t)(fft->size / 2 + 1) * sizeof *fft->spectrum);
  for (int m = 0; m < bank->bands; ++m) fft->spectrum[2 * m + 1] = vector[m] * bank->twiddles[m];
  mlsa_fft_inverse(fft);
  for (int start = 0; start < MLSA_BANK_OVERLAP * bank->bands; start += fft->size) {
    for (int n = 0; n < fft->size; ++n) {
      sum[start + n] += bank->prototype[start + n] * fft->signal[n];
    }
  }
}
