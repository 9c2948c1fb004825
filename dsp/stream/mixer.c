// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/mixer.h"

#include "dsp/stream/sanitise.h"

// The hold spans the beats of a chord and the periods of the lowest notes. The lowest ceiling is
// the greatest 16-bit sample.
static const MlsaLimiterDesign OUTPUT_LIMITER = {
    .hold_hops = 25, .release_seconds = 0.08F, .lowest = 32767.0F / 32768, .highest = 2};

void mlsa_mixer_reset(MlsaMixer* mixer) {
  mlsa_limiter_init(&mixer->limiter, OUTPUT_LIMITER);
}

static float mix_gain(const MlsaMixerSettings* settings) {
  return settings->talk == MLSA_TALK_OFF ? mlsa_db_to_gain(settings->gain_db) : 0;
}

void mlsa_mixer_switch_wet(MlsaMixer* mixer, const MlsaMixerSettings* settings) {
  mlsa_fader_set_target(&mixer->wet, mix_gain(settings) * settings->mix, true, 1);
}

void mlsa_mixer_start_hop(MlsaMixer* mixer, const MlsaMixerSettings* settings, bool jump,
                          int hop_samples) {
  const MlsaTalk talk = settings->talk;
  const float gain = mix_gain(settings);
  const float dry = talk == MLSA_TALK_INPUT ? 1 : gain * (1 - settings->mix);
  mlsa_fader_set_target(&mixer->wet, gain * settings->mix, jump, hop_samples);
  mlsa_fader_set_target(&mixer->dry, dry, jump, hop_samples);
  mlsa_fader_set_target(&mixer->sidechain, talk == MLSA_TALK_SIDECHAIN ? 1 : 0, jump, hop_samples);
  mlsa_fader_set_target(&mixer->enabled, settings->enabled ? 1 : 0, jump, hop_samples);
  mlsa_limiter_start_hop(&mixer->limiter, 1, hop_samples);
}

void mlsa_mixer_process(MlsaMixer* mixer, MlsaSpan span, int channels, const float* const* input,
                        const float* sidechain, float* const* wet) {
  float dry[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  for (int channel = 0; channel < channels; ++channel) {
    mlsa_sanitise(input[channel], span.count, dry[channel]);
    mlsa_ramp_scale(mixer->wet.ramp, span, wet[channel]);
    mlsa_ramp_add(mixer->dry.ramp, span, dry[channel], wet[channel]);
    mlsa_ramp_add(mixer->sidechain.ramp, span, sidechain, wet[channel]);
  }
  mlsa_limiter_process(&mixer->limiter, span, channels, (const float*[]){dry[0], dry[1]}, wet);
  for (int channel = 0; channel < channels; ++channel) {
    mlsa_ramp_cross(mlsa_ramp_complement(mixer->enabled.ramp), span, input[channel], wet[channel]);
  }
}
