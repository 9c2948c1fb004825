// SPDX-License-Identifier: GPL-2.0-or-later
// A maximally decimated, cosine-modulated pseudo-QMF synthesis bank, as in Nishizawa and Kato,
// "Speech synthesis using a maximally decimated pseudo QMF bank for embedded devices".
//
// A vector of M subband samples gives 12 M output samples, and the next starts M later:
//
//   f_m(n) = h(n) cos(pi/M (m + 1/2) (n + (M + 1)/2))
//
// The filters are orthonormal, nearly, so the same ones make the matching analysis bank.
#pragma once

#include "dsp/core/fft.h"
#include "dsp/core/hop.h"

enum {
  MLSA_BANK_OVERLAP = 12,
  MLSA_MAX_SUBBANDS = MLSA_MAX_HOP / 2,
  MLSA_BANK_STEPS = 256,  ///< Of the table of the prototype's response, across one band.
};

typedef struct {
  int bands;
  MlsaFft fft;
  float prototype[MLSA_BANK_OVERLAP * MLSA_MAX_SUBBANDS];
  float complex twiddles[MLSA_MAX_SUBBANDS];
  float response[MLSA_BANK_STEPS + 2];
} MlsaBank;

/// Makes bands about 250 Hz wide. Returns false if there is no memory; mlsa_bank_destroy is safe
/// either way.
bool mlsa_bank_init(MlsaBank* bank, double rate_hz);

void mlsa_bank_destroy(MlsaBank* bank);

/// Adds a vector's output to `sum`.
MLSA_REALTIME void mlsa_bank_synthesise(MlsaBank* bank, const float* vector, float* sum);

/// Eq. (7): adds to a vector what analysis would make of Re(phasor exp(j w t)), with t counted from
/// the centre of the vector's output. `place` is w in band widths, and at most `bands - 1/2`.
MLSA_REALTIME static inline void mlsa_bank_add_sinusoid(const MlsaBank* bank, float place,
                                                        float complex phasor, float* vector) {
  // The filters' phases at their centres are odd multiples of pi/4, and repeat every four bands.
  static const float COSINES[] = {-1, 1, 1, -1};
  static const float SINES[] = {-1, -1, 1, 1};
  const int upper = (int)(place + 0.5F);
  const float above_lower = (place + 0.5F - (float)upper) * MLSA_BANK_STEPS;
  for (int side = 0; side < 2; ++side) {
    const int band = upper - 1 + side;  // band -1 is the mirror image of band 0
    const float gain =
        mlsa_interpolate(bank->response, side ? MLSA_BANK_STEPS - above_lower : above_lower);
    const int turn = (band + 4) % 4;
    vector[mlsa_max_int(band, 0)] +=
        gain * (crealf(phasor) * COSINES[turn] + cimagf(phasor) * SINES[turn]);
  }
}
