// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/hiss.h"

MlsaHiss mlsa_hiss_start(double rate_hz, int channels) {
  MlsaHiss hiss = {channels, mlsa_hop_samples(rate_hz), mlsa_noise_scale(rate_hz),
                   .tone_gain = mlsa_ramp_at_rest(1)};
  for (unsigned channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    hiss.noise[channel] = mlsa_noise_stream(MLSA_MAX_CHANNELS + channel);
    hiss.low_pass[channel] = mlsa_biquad(MLSA_LOW_PASS, MLSA_BREATH_HZ, sqrt(0.5), rate_hz);
  }
  return hiss;
}

void mlsa_hiss_start_hop(MlsaHiss* hiss, MlsaNoiseBlend blend, float carrier_rms) {
  const float level = carrier_rms * hiss->scale;
  mlsa_ramp_to(&hiss->tone_gain, sqrtf(1 - blend.hiss), hiss->hop_samples);
  mlsa_ramp_to(&hiss->hiss_gain, sqrtf(blend.hiss) * level, hiss->hop_samples);
  mlsa_ramp_to(&hiss->breath_gain, sqrtf(blend.breath) * level, hiss->hop_samples);
}

void mlsa_hiss_blend(MlsaHiss* hiss, MlsaSpan span, float* const* carrier) {
  const bool breathes = !mlsa_ramp_rests_at(hiss->breath_gain, 0);
  for (int channel = 0; channel < hiss->channels; ++channel) {
    mlsa_ramp_scale(hiss->tone_gain, span, carrier[channel]);
    if (!breathes && mlsa_ramp_rests_at(hiss->hiss_gain, 0)) continue;
    float noise[MLSA_MAX_HOP];
    mlsa_noise_fill(&hiss->noise[channel], span.count, noise);
    mlsa_ramp_add(hiss->hiss_gain, span, noise, carrier[channel]);
    if (!breathes) continue;
    for (int i = 0; i < span.count; ++i) {
      noise[i] = (float)mlsa_biquad_run(&hiss->low_pass[channel], noise[i]);
    }
    mlsa_ramp_add(hiss->breath_gain, span, noise, carrier[channel]);
  }
}
