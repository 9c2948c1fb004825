// SPDX-License-Identifier: GPL-2.0-or-later
// The pseudo-QMF bank. It prints the figures that docs/papers.md has.

#include <stdio.h>

#include "dsp/subband/bank.h"
#include "tests/support/check.h"

enum { VECTORS = 400 };

static const int RATES[] = {8000, 16000, 44100, 48000};

static void destroy_bank(void* bank) {
  mlsa_bank_destroy(bank);
}

static MlsaBank* new_bank(int rate_hz) {
  in_case("%d Hz", rate_hz);
  MlsaBank* bank = scratch(sizeof *bank);
  assert_true(mlsa_bank_init(bank, rate_hz));
  at_test_end(destroy_bank, bank);
  return bank;
}

typedef void Fill(const MlsaBank* bank, int start, const void* context, float* vector);

// Returns the part that every filter has reached.
static Signal synthesise(MlsaBank* bank, int rate_hz, Fill* fill, const void* context) {
  const int length = MLSA_BANK_OVERLAP * bank->bands;
  const Signal out = silence(1, rate_hz);
  for (int start = 0; start < VECTORS * bank->bands; start += bank->bands) {
    float vector[MLSA_MAX_SUBBANDS] = {0};
    fill(bank, start, context, vector);
    mlsa_bank_synthesise(bank, vector, out.x + start);
  }
  return (Signal){out.x + length, VECTORS * bank->bands - length, rate_hz};
}

static Signal same_part(Signal whole, const MlsaBank* bank, Signal like) {
  return (Signal){whole.x + MLSA_BANK_OVERLAP * bank->bands, like.count, like.rate_hz};
}

// The matching analysis bank, straight from the equation.
static void analyse(const MlsaBank* bank, int start, const void* context, float* vector) {
  const float* x = ((const Signal*)context)->x + start;
  const int bands = bank->bands;
  for (int n = 0; n < 4 * bands; ++n) {
    double folded = 0;
    for (int i = n; i < MLSA_BANK_OVERLAP * bands; i += 4 * bands) {
      folded += 2.0 * bank->prototype[i] * x[i];
    }
    for (int m = 0; m < bands; ++m) {
      vector[m] += (float)(folded * cos(MLSA_PI / bands * (m + 0.5) * (n + (bands + 1) / 2.0)));
    }
  }
}

TEST(the_bands_are_about_250_hz_wide_at_every_rate) {
  for (int rate = MLSA_MIN_RATE_HZ; rate <= MLSA_MAX_RATE_HZ; rate += 3675) {
    assert_between(rate / 2.0 / new_bank(rate)->bands, 245, 300);
  }
}

TEST(with_the_matching_analysis_bank_noise_comes_back_within_minus_60_db) {
  FOR_EACH (rate, RATES) {
    MlsaBank* bank = new_bank(*rate);
    const Signal in = noise(1, 1, *rate);
    const Signal out = synthesise(bank, *rate, analyse, &in);
    printf("%d bands: reconstruction error %.1f dB\n", bank->bands,
           difference_db(out, same_part(in, bank, out)));
    assert_below(difference_db(out, same_part(in, bank, out)), -60);
  }
}

static void write_sinusoid(const MlsaBank* bank, int start, const void* context, float* vector) {
  const double place = *(const double*)context;
  const double centre = start + (MLSA_BANK_OVERLAP * bank->bands - 1) / 2.0;
  mlsa_bank_add_sinusoid(bank, (float)place,
                         (float complex)(-I * cexp(I * MLSA_PI * place / bank->bands * centre)),
                         vector);
}

TEST(a_sinusoid_written_into_two_subbands_has_its_aliases_under_minus_60_db) {
  double worst = -INFINITY;
  FOR_EACH (rate, RATES) {
    MlsaBank* bank = new_bank(*rate);
    for (int i = 0; i < 40; ++i) {
      const double place = 0.1 + (bank->bands - 0.6) * i * i / 1600;
      const Signal out = synthesise(bank, *rate, write_sinusoid, &place);
      worst = fmax(worst,
                   difference_db(
                       out, same_part(sine(place * *rate / 2 / bank->bands, 1, *rate), bank, out)));
    }
  }
  printf("A sinusoid's whole error: %.1f dB\n", worst);
  assert_below(worst, -60);
}

static void write_noise(const MlsaBank* bank, int start, const void* context, float* vector) {
  memcpy(vector, ((const Signal*)context)->x + start, (size_t)bank->bands * sizeof(float));
}

TEST(equal_gains_give_flat_noise_also_between_the_bands) {
  MlsaBank* bank = new_bank(RATE);
  const Signal values = noise(1, 1, RATE);
  const Signal out = synthesise(bank, RATE, write_noise, &values);
  const Signal spectrum = spectrum_of(out, 4096);
  assert_near(level_db(out), level_db(values), 0.1);
  for (int hz = 0; hz < RATE / 2; hz += 3000) {
    assert_near(band_db(spectrum, hz, hz + 3000), level_db(values) - 9.03, 0.5);
  }
  for (int eighth = 0; eighth < 8; ++eighth) {
    double power = 0;
    for (int m = 0; m < bank->bands; ++m) {
      power +=
          pow(10, band_db(spectrum, 250 * (m + eighth / 8.0), 250 * (m + (eighth + 1) / 8.0)) / 10);
    }
    assert_near(10 * log10(power), level_db(values) - 9.03, 0.5);
  }
}
