// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/cepstrum/cepstrum.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"
#include "dsp/core/units.h"

void mlsa_cepstrum_add(MlsaCepstrum* sum, float weight, const MlsaCepstrum* term) {
  if (weight == 0) return;
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) sum->c[m] += weight * term->c[m];
  sum->order = mlsa_max_int(sum->order, term->order);
}

void mlsa_cepstrum_approach(MlsaCepstrum* frame, const MlsaCepstrum* to, float fraction) {
  if (fraction >= 1) {
    memcpy(frame->c, to->c, sizeof frame->c);
    frame->order = to->order;
    return;
  }
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) {
    frame->c[m] = mlsa_lerp(frame->c[m], to->c[m], fraction);
  }
  frame->order = mlsa_max_int(frame->order, to->order);
}

void mlsa_cepstrum_trim(MlsaCepstrum* frame) {
  while (frame->order > 0 && frame->c[frame->order] == 0) --frame->order;
}

void mlsa_cepstrum_to_filter(const MlsaCepstrum* frame, float* b) {
  float next = 0;
  for (int m = frame->order; m >= 0; --m) b[m] = next = frame->c[m] - frame->alpha * next;
}

float mlsa_cepstrum_level(const MlsaCepstrum* frame, float omega) {
  const double x = mlsa_warp_cosine(cos((double)omega), frame->alpha);
  double next = 0;  // Clenshaw's recurrence
  double after = 0;
  for (int m = frame->order; m > 0; --m) {
    const double here = frame->c[m] + 2 * x * next - after;
    after = next;
    next = here;
  }
  return (float)(frame->c[0] + x * next - after);
}
