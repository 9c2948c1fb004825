#include "dsp/vocoder/carrier.h"

#include <string.h>

void mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels) {
  *carrier = (MlsaCarrier){
      .channels = channels,
      .hop_samples = mlsa_hop_samples(rate_hz),
      .noise_scale = mlsa_noise_scale(rate_hz),
  };
  mlsa_synth_init(&carrier->synth, rate_hz, channels);
}

void mlsa_carrier_reset(MlsaCarrier* carrier) {
  mlsa_synth_reset(&carrier->synth);
  carrier->accompanist = (MlsaAccompanist){0};
  for (unsigned channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    carrier->noise[channel] = mlsa_noise_stream(channel);
  }
}

static bool is_heard(const MlsaCarrier* self, MlsaCarrierKind kind) {
  return !mlsa_ramp_rests_at(self->kinds[kind].ramp, 0);
}

// Whitening lifts even a trace of harmonics, so the control is finest at its low end.
static void aim_enrichment(MlsaCarrier* self, const MlsaVocoderSettings* settings, bool jump) {
  const float amount = settings->carrier == MLSA_CARRIER_NOISE ? 0 : settings->enrich;
  const bool starts = amount > 0 && (jump || self->enrich.ramp.to == 0);
  for (int channel = 0; starts && channel < self->channels; ++channel) {
    mlsa_enricher_init(&self->enrichers[channel], self->synth.rate_hz);
  }
  mlsa_fader_aim(&self->enrich, amount * amount, jump, self->hop_samples);
}

void mlsa_carrier_aim(MlsaCarrier* carrier, const MlsaVocoderSettings* settings,
                      const MlsaPitchTrack* track, bool jump) {
  const int hop = carrier->hop_samples;
  for (int kind = 0; kind < MLSA_CARRIERS; ++kind) {
    const float gain = kind == MLSA_CARRIER_NOISE ? MLSA_NOMINAL_RMS * carrier->noise_scale : 1;
    mlsa_fader_aim(&carrier->kinds[kind], kind == (int)settings->carrier ? gain : 0, jump, hop);
  }
  aim_enrichment(carrier, settings, jump);
  mlsa_synth_aim(&carrier->synth, settings->wave, settings->detune_cents, jump);
  mlsa_accompanist_aim(&carrier->accompanist, settings, track, jump, hop);
  if (is_heard(carrier, MLSA_CARRIER_SYNTH)) return;
  mlsa_notes_settle(&carrier->accompanist.keyboard);
  mlsa_notes_settle(&carrier->accompanist.stack.notes);
}

void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span, const float* const* input,
                         const float* sidechain, float* const* out) {
  float synth[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  if (is_heard(carrier, MLSA_CARRIER_SYNTH)) {
    MlsaPart parts[MLSA_PARTS];
    mlsa_accompanist_parts(&carrier->accompanist, parts);
    mlsa_synth_render(&carrier->synth, parts, span, (float*[]){synth[0], synth[1]});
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
    if (mlsa_ramp_rests_at(carrier->enrich.ramp, 0)) continue;
    mlsa_enricher_add(&carrier->enrichers[channel], carrier->enrich.ramp, span, out[channel]);
  }
}
