// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/tract/model.h"

#include "dsp/core/unroll.h"

enum { TERMS = MLSA_TRACT_POLES + 1, NOSE = MLSA_NASAL_SECTIONS - 1 };

// The waves going out and coming back at some place, as polynomials in z^-1. The fit asks for
// dozens of these a frame, so the loops are unrolled, and skip the terms that are still 0.
typedef struct {
  float out[TERMS];
  float back[TERMS];
} Waves;

// Eq. (9), for one section after another, on waves that have passed `before` sections.
static MLSA_INLINED void chain(Waves* waves, int before, const float* mu, int count) {
  MLSA_UNROLLED (i, count) {
    MLSA_UNROLLED (step, before + i + 1) {
      const int n = before + i - step;
      if (n + 1 < TERMS) waves->back[n + 1] = mu[i] * waves->out[n] + waves->back[n];
      waves->out[n] += mu[i] * waves->back[n];
    }
    waves->back[0] = 0;
  }
}

void mlsa_tract_polynomials(const MlsaTract* tract, MlsaPoleZero* polynomials) {
  const float sigma = tract->at[MLSA_TRACT_SIGMA];
  Waves oral = {.out = {1}};
  chain(&oral, 0, tract->at + MLSA_TRACT_LOSS, MLSA_ORAL_SECTIONS);
  Waves nasal = {.out = {1}, .back = {0, 1}};
  chain(&nasal, 1, tract->at, NOSE);

  Waves joined = {{0}, {0}};
  MLSA_UNROLLED (i, TERMS) polynomials->b[i] = oral.out[i] - oral.back[i];
  MLSA_UNROLLED (i, MLSA_ORAL_SECTIONS + 1) {
    MLSA_UNROLLED (j, MLSA_NASAL_SECTIONS + 1) {
      const float scattered =
          sigma * oral.back[i] * nasal.out[j] - sigma * oral.out[i] * nasal.back[j];
      joined.out[i + j] += polynomials->b[i] * nasal.out[j] + scattered;
      joined.back[i + j] += polynomials->b[i] * nasal.back[j] + scattered;
    }
  }
  chain(&joined, MLSA_ORAL_SECTIONS + MLSA_NASAL_SECTIONS, tract->at + NOSE,
        MLSA_OPEN_SECTIONS - NOSE);
  MLSA_UNROLLED (n, TERMS) polynomials->a[n] = joined.out[n];
}

// Carries a wave outward through sections `high` down to `low`, and leaves what each sends back in
// the delay of the one above. Returns the wave that comes out.
static float scatter(const float* mu, float* back, int high, int low, float wave) {
  for (int i = high; i >= low; --i) {
    wave -= mu[i] * back[i];
    back[i + 1] = mu[i] * wave + back[i];
  }
  return wave;
}

float mlsa_tract_run(const MlsaTract* tract, MlsaTractState* state, float in) {
  enum { GLOTTIS = MLSA_OPEN_SECTIONS - 1, MOUTH = MLSA_ORAL_SECTIONS - 1 };
  const float* mu = tract->at;
  const float from_nose = state->open[NOSE];
  const float from_mouth = state->oral[MOUTH];
  const float scattered = mu[MLSA_TRACT_SIGMA] * (from_mouth - from_nose);

  state->open[NOSE] += scattered;
  const float from_pharynx =
      scatter(mu, state->open, GLOTTIS - 1, NOSE, in - mu[GLOTTIS] * state->open[GLOTTIS]);
  const float to_nose = from_pharynx - scattered;
  const float at_closure = scatter(mu + MLSA_TRACT_LOSS + 1, state->oral, MOUTH - 1, 0,
                                   to_nose - from_nose + from_mouth);
  state->oral[0] = mu[MLSA_TRACT_LOSS] * at_closure;
  return state->open[0] = scatter(mu, state->open, NOSE - 1, 0, to_nose);
}
