#include "dsp/vocoder/carrier.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"

void mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels) {
  *carrier = (MlsaCarrier){
      .channels = channels,
      .hop_samples = mlsa_hop_samples(rate_hz),
      .noise_scale = (float)sqrt(fmax(1, rate_hz / MLSA_REFERENCE_RATE_HZ)),
  };
  mlsa_synth_init(&carrier->synth, rate_hz, channels);
}

void mlsa_carrier_reset(MlsaCarrier* carrier) {
  mlsa_synth_reset(&carrier->synth);
  carrier->notes = (MlsaNotes){0};
  for (unsigned channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    carrier->noise[channel] = mlsa_noise_stream(channel);
    carrier->hiss[channel] = mlsa_noise_stream(MLSA_MAX_CHANNELS + channel);
  }
  carrier->tone_gain = mlsa_ramp_at_rest(1);
  carrier->hiss_gain = mlsa_ramp_at_rest(0);
}

static bool is_heard(const MlsaCarrier* self, MlsaCarrierKind kind) {
  return !mlsa_ramp_rests_at(self->kinds[kind].ramp, 0);
}

void mlsa_carrier_aim(MlsaCarrier* carrier, const MlsaVocoderSettings* settings, float noise_share,
                      float rms, bool jump) {
  const int hop = carrier->hop_samples;
  for (int kind = 0; kind < MLSA_CARRIERS; ++kind) {
    const float gain = kind == MLSA_CARRIER_NOISE ? MLSA_NOMINAL_RMS * carrier->noise_scale : 1;
    mlsa_fader_aim(&carrier->kinds[kind], kind == (int)settings->carrier ? gain : 0, jump, hop);
  }
  mlsa_synth_aim(&carrier->synth, settings->wave, settings->detune_cents, jump);
  if (!is_heard(carrier, MLSA_CARRIER_SYNTH)) mlsa_notes_settle(&carrier->notes);
  mlsa_ramp_aim(&carrier->tone_gain, sqrtf(1 - noise_share), hop);
  mlsa_ramp_aim(&carrier->hiss_gain, sqrtf(noise_share) * rms * carrier->noise_scale, hop);
}

void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span, const float* const* input,
                         const float* sidechain, float* const* out) {
  float synth[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  if (is_heard(carrier, MLSA_CARRIER_SYNTH)) {
    mlsa_synth_render(&carrier->synth, &carrier->notes, span, (float*[]){synth[0], synth[1]});
  }
  for (int channel = 0; channel < carrier->channels; ++channel) {
    float noise[MLSA_MAX_HOP];
    if (is_heard(carrier, MLSA_CARRIER_NOISE)) {
      mlsa_noise_fill(&carrier->noise[channel], span.count, noise);
    }
    const float* const kinds[MLSA_CARRIERS] = {
        [MLSA_CARRIER_INPUT] = input[channel],
        [MLSA_CARRIER_SYNTH] = synth[channel],
        [MLSA_CARRIER_NOISE] = noise,
        [MLSA_CARRIER_SIDECHAIN] = sidechain,
    };
    memset(out[channel], 0, (size_t)span.count * sizeof(float));
    for (int kind = 0; kind < MLSA_CARRIERS; ++kind) {
      mlsa_ramp_add(carrier->kinds[kind].ramp, span, kinds[kind], out[channel]);
    }
  }
}

void mlsa_carrier_add_hiss(MlsaCarrier* carrier, MlsaSpan span, float* const* signal) {
  for (int channel = 0; channel < carrier->channels; ++channel) {
    mlsa_ramp_scale(carrier->tone_gain, span, signal[channel]);
    if (mlsa_ramp_rests_at(carrier->hiss_gain, 0)) continue;
    float hiss[MLSA_MAX_HOP];
    mlsa_noise_fill(&carrier->hiss[channel], span.count, hiss);
    mlsa_ramp_add(carrier->hiss_gain, span, hiss, signal[channel]);
  }
}
