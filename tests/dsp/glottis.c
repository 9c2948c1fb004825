// SPDX-License-Identifier: GPL-2.0-or-later
// The polarity of the glottal pulse.

#include "dsp/excitation/glottis.h"

#include "tests/support/check.h"

TEST(above_the_band_of_the_phase_the_pulse_has_the_microphones_polarity) {
  for (int sign = -1; sign <= 1; sign += 2) {
    MlsaGlottis glottis = {0};
    MlsaGlottalPhase phase;
    for (int i = 0; i < MLSA_GLOTTIS_POINTS; ++i) phase.at[i] = (float)sign;
    for (int hop = 0; hop < 100; ++hop) mlsa_glottis_update(&glottis, &phase, 0, 150, 1, false);
    mlsa_glottis_update(&glottis, NULL, 0, 150, 1, false);
    float complex response[2];
    mlsa_glottis_response(&glottis, 5000, 2, response);
    assert_near(crealf(response[1]), sign, 0.01);
  }
}
