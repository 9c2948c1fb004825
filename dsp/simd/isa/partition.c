// SPDX-License-Identifier: GPL-2.0-or-later
// The two passes of a Kalman filter over one partition.

#include "dsp/simd/isa/vector.h"

static inline Vector get(const float* x) {
  return *(const Vector*)x;
}

static inline void put(float* x, Vector value) {
  *(Vector*)x = value;
}

void mlsa_predict(const MlsaPartition* partition, const MlsaBins* x, int bins,
                  MlsaPrediction* sum) {
  for (int k = 0; k < bins; k += MLSA_WIDTH) {
    const Vector x_re = get(x->re + k);
    const Vector x_im = get(x->im + k);
    const Vector w_re = get(partition->weight.re + k);
    const Vector w_im = get(partition->weight.im + k);
    const Vector p = get(partition->variance + k);
    put(sum->echo.re + k, get(sum->echo.re + k) + w_re * x_re - w_im * x_im);
    put(sum->echo.im + k, get(sum->echo.im + k) + w_re * x_im + w_im * x_re);
    put(sum->variance + k, get(sum->variance + k) + p * (x_re * x_re + x_im * x_im));
  }
}

void mlsa_correct(const MlsaCorrection* correction, const MlsaBins* x, int bins,
                  MlsaPartition* partition) {
  const float gain = correction->gain;
  const float drift = correction->drift;
  const float spread = correction->spread;
  for (int k = 0; k < bins; k += MLSA_WIDTH) {
    const Vector x_re = get(x->re + k);
    const Vector x_im = get(x->im + k);
    const Vector s_re = get(correction->step.re + k);
    const Vector s_im = get(correction->step.im + k);
    const Vector p = get(partition->variance + k);
    const Vector learnt = p * (x_re * x_re + x_im * x_im) * get(correction->certainty + k);
    const Vector w_re = gain * get(partition->weight.re + k) + p * (x_re * s_re + x_im * s_im);
    const Vector w_im = gain * get(partition->weight.im + k) + p * (x_re * s_im - x_im * s_re);
    put(partition->weight.re + k, w_re);
    put(partition->weight.im + k, w_im);
    put(partition->variance + k,
        (1 - drift) * (p - p * learnt) + drift * (w_re * w_re + w_im * w_im) + spread);
  }
}
