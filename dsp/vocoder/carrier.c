// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/carrier.h"

#include <string.h>

#include "dsp/doubler/multipitch.h"

bool mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels) {
  *carrier = (MlsaCarrier){
      .channels = channels,
      .hop_samples = mlsa_hop_samples(rate_hz),
      .noise_scale = mlsa_noise_scale(rate_hz),
  };
  mlsa_synth_init(&carrier->synth, rate_hz, channels);
  bool complete = mlsa_doubler_init(&carrier->doubler, rate_hz, channels);
  for (int channel = 0; channel < channels; ++channel) {
    complete &= mlsa_decimator_init(&carrier->decimators[channel],
                                    mlsa_multipitch_decimation(rate_hz), MLSA_MULTIPITCH_SAMPLES);
  }
  return complete;
}

void mlsa_carrier_destroy(MlsaCarrier* carrier) {
  mlsa_doubler_destroy(&carrier->doubler);
  for (int channel = 0; channel < carrier->channels; ++channel) {
    mlsa_decimator_destroy(&carrier->decimators[channel]);
  }
}

void mlsa_carrier_reset(MlsaCarrier* carrier) {
  mlsa_synth_reset(&carrier->synth);
  carrier->note_source = (MlsaNoteSource){0};
  carrier->doubling = carrier->finds_notes = false;
  for (unsigned channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    carrier->noise[channel] = mlsa_noise_stream(channel);
  }
}

void mlsa_carrier_end_tails(MlsaCarrier* carrier) {
  mlsa_notes_settle(&carrier->note_source.keyboard);
  carrier->note_source.stack = (MlsaStack){0};
  carrier->note_source.playing = carrier->doubling = carrier->finds_notes = false;
}

static bool is_heard(const MlsaCarrier* self, MlsaCarrierKind kind) {
  return !mlsa_ramp_rests_at(self->kinds[kind].ramp, 0);
}

int mlsa_carrier_read_decimated(const MlsaCarrier* carrier, float* samples) {
  for (int channel = 0; channel < carrier->channels; ++channel) {
    mlsa_delay_line_read(&carrier->decimators[channel].output, 0, MLSA_MULTIPITCH_SAMPLES,
                         samples + channel * MLSA_MULTIPITCH_SAMPLES);
  }
  return mlsa_decimator_age(carrier->decimators);
}

void mlsa_carrier_follow(MlsaCarrier* carrier, const MlsaMultipitchEstimate* estimate) {
  if (!carrier->finds_notes) return;
  mlsa_doubler_follow(&carrier->doubler, estimate, MLSA_NOTE_SEARCH_HOPS * MLSA_HOP_SECONDS);
}

static void follow_synth(MlsaCarrier* self) {
  MlsaPart parts[MLSA_PARTS];
  mlsa_note_source_parts(&self->note_source, parts);
  MlsaMultipitchEstimate estimate;
  mlsa_synth_describe(&self->synth, parts, &estimate);
  mlsa_doubler_follow(&self->doubler, &estimate, MLSA_HOP_SECONDS);
}

static void aim_doubler(MlsaCarrier* self, const MlsaVocoderSettings* settings, bool jump) {
  const bool has_notes = settings->carrier != MLSA_CARRIER_NOISE;
  // Whitening lifts even a trace of harmonics, so `enrich` is finest at its low end.
  const float enrich =
      mlsa_smooth(&self->enrich, has_notes ? settings->enrich * settings->enrich : 0, jump);
  const float sub = mlsa_smooth(&self->sub, has_notes ? settings->sub : 0, jump);
  const bool doubling = enrich > 0 || sub > 0;
  const bool finds_notes = doubling && settings->carrier != MLSA_CARRIER_SYNTH;
  if (doubling && !self->doubling) mlsa_doubler_reset(&self->doubler);
  for (int channel = 0; finds_notes && !self->finds_notes && channel < self->channels; ++channel) {
    mlsa_decimator_clear(&self->decimators[channel]);
  }
  self->doubling = doubling;
  self->finds_notes = finds_notes;
  if (!doubling) return;
  if (!finds_notes) follow_synth(self);
  mlsa_doubler_start_hop(&self->doubler, enrich, sub);
}

void mlsa_carrier_start_hop(MlsaCarrier* carrier, const MlsaVocoderSettings* settings,
                            const MlsaPitchTrack* track, bool jump) {
  const int hop = carrier->hop_samples;
  for (int kind = 0; kind < MLSA_CARRIERS; ++kind) {
    const float gain = kind == MLSA_CARRIER_NOISE ? MLSA_NOMINAL_RMS * carrier->noise_scale : 1;
    mlsa_fader_set_target(&carrier->kinds[kind], kind == (int)settings->carrier ? gain : 0, jump,
                          hop);
  }
  mlsa_synth_start_hop(&carrier->synth, settings->wave, settings->detune_cents, jump);
  mlsa_note_source_start_hop(&carrier->note_source, settings, track, jump, hop);
  aim_doubler(carrier, settings, jump);
  if (is_heard(carrier, MLSA_CARRIER_SYNTH)) return;
  mlsa_notes_settle(&carrier->note_source.keyboard);
  mlsa_notes_settle(&carrier->note_source.stack.notes);
}

void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span, const float* const* input,
                         const float* sidechain, float* const* out) {
  float synth[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  if (is_heard(carrier, MLSA_CARRIER_SYNTH)) {
    MlsaPart parts[MLSA_PARTS];
    mlsa_note_source_parts(&carrier->note_source, parts);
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
    if (carrier->finds_notes) {
      mlsa_decimator_write(&carrier->decimators[channel], out[channel], span.count);
    }
  }
  if (carrier->doubling) mlsa_doubler_add(&carrier->doubler, span, out);
}
