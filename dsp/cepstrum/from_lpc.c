// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/cepstrum/from_lpc.h"

#include <math.h>

#include "dsp/cepstrum/warp.h"

void mlsa_cepstrum_from_lpc(const MlsaLpc* model, double warp, MlsaCepstrum* frame) {
  double warped[MLSA_MAX_COEFFICIENTS];
  mlsa_warp_series(model->a, model->poles, warp, warped, frame->order);
  frame->c[0] = (float)log(model->gain / warped[0]);

  double scaled[MLSA_MAX_COEFFICIENTS];  // m c(m)
  for (int m = 1; m <= frame->order; ++m) {
    double sum = m * warped[m];
    for (int k = 1; k < m; ++k) sum += scaled[k] * warped[m - k];
    scaled[m] = -sum / warped[0];
    frame->c[m] = (float)(scaled[m] / m);
  }
  for (int m = frame->order + 1; m < MLSA_MAX_COEFFICIENTS; ++m) frame->c[m] = 0;
}
