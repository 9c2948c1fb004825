// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/decimator.h"

#include "dsp/core/kaiser.h"
#include "dsp/simd/kernels.h"

static const double KAISER_BETA = 3.4;  // a stop band at -40 dB

bool mlsa_decimator_init(MlsaDecimator* decimator, int factor, int kept) {
  const int reach = MLSA_DECIMATOR_REACH * factor;
  *decimator = (MlsaDecimator){.factor = factor, .tap_count = 2 * reach - 1};
  for (int i = 0; i < decimator->tap_count; ++i) {
    decimator->taps[i] =
        (float)mlsa_kaiser_lowpass(i + 1 - reach, 0.5 / factor, reach, KAISER_BETA);
  }
  return mlsa_delay_line_init(&decimator->output, kept);
}

void mlsa_decimator_destroy(MlsaDecimator* decimator) {
  mlsa_delay_line_destroy(&decimator->output);
}

void mlsa_decimator_clear(MlsaDecimator* decimator) {
  decimator->pending = 0;
  memset(decimator->input, 0, sizeof decimator->input);
  mlsa_delay_line_clear(&decimator->output);
}

void mlsa_decimator_write(MlsaDecimator* decimator, const float* in, int count) {
  const MlsaKernels* kernels = mlsa_kernels();
  const int past = decimator->tap_count - 1;
  memcpy(decimator->input + past, in, (size_t)count * sizeof(float));
  float out[MLSA_MAX_HOP];
  int made = 0;
  for (int i = decimator->factor - 1 - decimator->pending; i < count; i += decimator->factor) {
    out[made++] = kernels->dot(decimator->taps, decimator->input + i, decimator->tap_count);
  }
  mlsa_delay_line_write(&decimator->output, out, made);
  decimator->pending = (decimator->pending + count) % decimator->factor;
  memmove(decimator->input, decimator->input + count, (size_t)past * sizeof(float));
}

int mlsa_decimate_by_two(const float* restrict in, int count, float* restrict out) {
  const int half = count / 2 - 1;
  in += count % 2;
  for (int i = 0; i < half; ++i) {
    out[i] = (in[2 * i] + in[2 * i + 3]) + 3 * (in[2 * i + 1] + in[2 * i + 2]);
  }
  return half;
}
