// SPDX-License-Identifier: GPL-2.0-or-later
// The real FFT, against the sum that defines it.

#include "dsp/core/fft.h"
#include "tests/support/check.h"

static const int SIZES[] = {2, 4, 6, 8, 20, 30, 96, 2048};

TEST(the_spectrum_is_the_fourier_sum_and_its_inverse_is_the_signal) {
  const Signal in = noise(1, 0.1, RATE);
  FOR_EACH (size, SIZES) {
    in_case("size %d", *size);
    MlsaFft fft;
    assert_true(mlsa_fft_init(&fft, *size));
    memcpy(fft.signal, in.x, (size_t)*size * sizeof(float));
    mlsa_fft_forward(&fft);
    for (int k = 0; k <= *size / 2; ++k) {
      double complex sum = 0;
      for (int n = 0; n < *size; ++n) sum += in.x[n] * cexp(-2 * MLSA_PI * k * n / *size * I);
      assert_below(cabs(fft.spectrum[k] - sum), 1e-5);
    }
    memset(fft.signal, 0, (size_t)*size * sizeof(float));
    fft.spectrum[0] += I;  // no real signal has these, so they are ignored
    fft.spectrum[*size / 2] += I;
    mlsa_fft_inverse(&fft);
    for (int n = 0; n < *size; ++n) assert_near(fft.signal[n] / (float)*size, in.x[n], 1e-6);
    mlsa_fft_destroy(&fft);
  }
}
