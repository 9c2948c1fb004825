// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/tandem.h"

// A window holds nearly two periods, and lasts long enough to average a real voice's jitter.
static const float MIN_PERIODS = 1.7F;
static const float MIN_SECONDS = 0.0165F;

// Smoothing is `weight` times the harmonics' spacing. It blurs formants, so it grows only as a
// window holds more periods, and resolves the harmonics better. A low voice needs none.
static const float SMOOTHING_AT_TWO_PERIODS = 0.4F;
static const float SMOOTHING_AT_FOUR_PERIODS = 0.82F;
static const float LOW_VOICE_HZ = 100;
static const float HIGH_VOICE_HZ = 250;

MlsaTandem mlsa_tandem_plan(float pitch_hz, float rate_hz, int room) {
  const float period = rate_hz / pitch_hz;
  const float periods = mlsa_max(MIN_PERIODS, MIN_SECONDS * pitch_hz);
  const int shift = (int)lroundf(period / 2);
  const float smoothing = mlsa_lerp(SMOOTHING_AT_TWO_PERIODS, SMOOTHING_AT_FOUR_PERIODS,
                                    mlsa_smoothstep(periods, 2, 4));
  return (MlsaTandem){
      .length = mlsa_min_int((int)lroundf(periods * period), room - shift),
      .shift = shift,
      .smoothing_hz = smoothing * pitch_hz * mlsa_smoothstep(pitch_hz, LOW_VOICE_HZ, HIGH_VOICE_HZ),
  };
}

void mlsa_tandem_add(MlsaSpectrum* spectrum, MlsaTandem tandem, const float* window,
                     const float* signal, float weight) {
  mlsa_spectrum_add(spectrum, window, tandem.length, signal, weight / 2);
  mlsa_spectrum_add(spectrum, window, tandem.length, signal + tandem.shift, weight / 2);
}
