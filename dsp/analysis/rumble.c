// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/rumble.h"

static const double CORNER_HZ = 50;

MlsaRumbleFilter mlsa_rumble_filter(double rate_hz) {
  return (MlsaRumbleFilter){{mlsa_biquad(MLSA_HIGH_PASS, CORNER_HZ, 0.5411961, rate_hz),
                             mlsa_biquad(MLSA_HIGH_PASS, CORNER_HZ, 1.3065630, rate_hz)}};
}

void mlsa_rumble_remove(MlsaRumbleFilter* filter, const float* in, int count, float* out) {
  MlsaBiquad first = filter->sections[0];
  MlsaBiquad second = filter->sections[1];
  for (int i = 0; i < count; ++i) {
    out[i] = (float)mlsa_biquad_run(&second, mlsa_biquad_run(&first, in[i]));
  }
  *filter = (MlsaRumbleFilter){{first, second}};
}
