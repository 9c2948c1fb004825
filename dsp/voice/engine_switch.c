// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/engine_switch.h"

#include "dsp/voice/timing.h"

// An engine that is switched on runs muted for this long, until the frames that were analysed for
// it arrive.
enum { WARM_UP_HOPS = MLSA_STUDIO_DELAY_HOPS + 5 };

const MlsaEngine* const MLSA_ENGINE_TYPES[MLSA_ENGINES] = {
    [MLSA_ENGINE_MLSA] = &MLSA_MLSA_ENGINE,
    [MLSA_ENGINE_SUBBAND] = &MLSA_SUBBAND_ENGINE,
    [MLSA_ENGINE_TRACT] = &MLSA_TRACT_ENGINE,
    [MLSA_ENGINE_NATURAL] = &MLSA_NATURAL_ENGINE,
};

static int slot_for(const MlsaVoiceSettings* settings) {
  return (int)settings->timing * MLSA_ENGINES + (int)settings->engine;
}

bool mlsa_engine_switch_init(MlsaEngineSwitch* engines, double rate_hz, int channels) {
  engines->channels = channels;
  engines->hop_samples = mlsa_hop_samples(rate_hz);
  for (int i = 0; i < MLSA_ENGINE_SLOTS; ++i) {
    MlsaEngineSlot* slot = &engines->slots[i];
    slot->type = MLSA_ENGINE_TYPES[i % MLSA_ENGINES];
    const MlsaEngineSetup setup =
        mlsa_voice_engine_setup(rate_hz, (MlsaVoiceTiming)(i / MLSA_ENGINES), slot->type);
    slot->latency = setup.latency;
    slot->engine = slot->type->create(rate_hz, setup, channels);
    if (!slot->engine) return false;
    if (channels == 1 || slot->type->has_stereo) continue;
    slot->panner.side = slot->type->create(rate_hz, setup, channels);
    if (!slot->panner.side) return false;
  }
  return true;
}

void mlsa_engine_switch_destroy(MlsaEngineSwitch* engines) {
  for (MlsaEngineSlot* slot = engines->slots; slot < engines->slots + MLSA_ENGINE_SLOTS; ++slot) {
    if (slot->engine) slot->type->destroy(slot->engine);
    if (slot->panner.side) slot->type->destroy(slot->panner.side);
  }
}

int mlsa_engine_switch_pll_lead(const MlsaEngineSwitch* engines,
                                const MlsaVoiceSettings* settings) {
  if (settings->timing != MLSA_VOICE_LIVE) return 0;
  return MLSA_ENGINE_TYPES[settings->engine]->live_late_hops * engines->hop_samples;
}

bool mlsa_engine_switch_needs(const MlsaEngineSwitch* engines, const MlsaVoiceSettings* settings,
                              MlsaEngineNeed need) {
  unsigned needs = MLSA_ENGINE_TYPES[settings->engine]->needs;
  for (const MlsaEngineSlot* slot = engines->slots; slot < engines->slots + MLSA_ENGINE_SLOTS;
       ++slot) {
    if (slot->hops_played > 0) needs |= slot->type->needs;
  }
  return (needs & need) != 0;
}

static void render(MlsaEngineSlot* slot, const MlsaSynthesisParams* params) {
  if (slot->hops_played == 0) {
    slot->type->reset(slot->engine);
    slot->panner.side_hops_left = 0;
  }
  slot->hops_played = mlsa_min_int(slot->hops_played + 1, WARM_UP_HOPS);
  float* const played[] = {slot->played[0], slot->played[1]};
  if (slot->panner.side) {
    mlsa_panner_render(&slot->panner, slot->type, slot->engine, params, played);
  } else {
    slot->type->render(slot->engine, params, played);
  }
}

void mlsa_engine_switch_start_hop(MlsaEngineSwitch* engines, const MlsaVoiceSettings* settings,
                                  const MlsaSynthesisParams* params) {
  const int wanted = slot_for(settings);
  if (!params || engines->slots[wanted].hops_played == WARM_UP_HOPS) engines->heard = wanted;
  for (int i = 0; i < MLSA_ENGINE_SLOTS; ++i) {
    MlsaEngineSlot* slot = &engines->slots[i];
    mlsa_fader_set_target(&slot->fader, i == engines->heard ? 1 : 0, !params, engines->hop_samples);
    if (!params || (i != wanted && mlsa_ramp_rests_at(slot->fader.ramp, 0))) {
      slot->hops_played = 0;
      continue;
    }
    render(slot, params);
  }
}

void mlsa_engine_switch_play(MlsaEngineSwitch* engines, MlsaSpan span, float* const* wet) {
  for (int c = 0; c < engines->channels; ++c) {
    memset(wet[c], 0, (size_t)span.count * sizeof(float));
  }
  for (MlsaEngineSlot* slot = engines->slots; slot < engines->slots + MLSA_ENGINE_SLOTS; ++slot) {
    if (slot->hops_played == 0) continue;
    float* const played[] = {slot->played[0] + span.start, slot->played[1] + span.start};
    if (slot->panner.side) {
      mlsa_panner_finish(&slot->panner, slot->type, slot->engine, span, played);
    } else if (slot->type->finish) {
      slot->type->finish(slot->engine, span, played);
    }
    for (int c = 0; c < engines->channels; ++c) {
      mlsa_ramp_add(slot->fader.ramp, span, slot->played[c] + span.start, wet[c]);
    }
  }
}

void mlsa_engine_switch_dry(const MlsaEngineSwitch* engines, const MlsaDelayLine* input,
                            MlsaSpan span, float* dry) {
  memset(dry, 0, (size_t)span.count * sizeof(float));
  for (const MlsaEngineSlot* slot = engines->slots; slot < engines->slots + MLSA_ENGINE_SLOTS;
       ++slot) {
    if (mlsa_ramp_rests_at(slot->fader.ramp, 0)) continue;
    if (mlsa_ramp_rests_at(slot->fader.ramp, 1)) {
      mlsa_delay_line_read(input, slot->latency, span.count, dry);
      return;
    }
    float late[MLSA_MAX_HOP];
    mlsa_delay_line_read(input, slot->latency, span.count, late);
    mlsa_ramp_add(slot->fader.ramp, span, late, dry);
  }
}
