// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/benchmarks/sptk4.h"

#include <SPTK/filter/mlsa_digital_filter.h>

void sptk4_filter(const float* b, int order, double alpha, const float* in, int count, float* out) {
  const sptk::MlsaDigitalFilter filter(order, 5, alpha, false);
  sptk::MlsaDigitalFilter::Buffer state;
  const std::vector<double> coefficients(b, b + order + 1);
  for (int i = 0; i < count; ++i) {
    double sample = 0;
    filter.Run(coefficients, in[i], &sample, &state);
    out[i] = static_cast<float>(sample);
  }
}
