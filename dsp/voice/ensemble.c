#include "dsp/voice/ensemble.h"

// An engine that is switched on runs muted for this long, until the frames that were analysed for
// it arrive.
enum { WARM_UP_HOPS = MLSA_STUDIO_DELAY_HOPS + 5 };

static const MlsaEngine* const ENGINES[MLSA_ENGINES] = {
    [MLSA_ENGINE_MLSA] = &MLSA_MLSA_ENGINE,
    [MLSA_ENGINE_SUBBAND] = &MLSA_SUBBAND_ENGINE,
    [MLSA_ENGINE_TRACT] = &MLSA_TRACT_ENGINE,
    [MLSA_ENGINE_NATURAL] = &MLSA_NATURAL_ENGINE,
};

static int seat_for(const MlsaVoiceSettings* settings) {
  return (int)settings->timing * MLSA_ENGINES + (int)settings->engine;
}

bool mlsa_ensemble_init(MlsaEnsemble* ensemble, double rate_hz, int channels,
                        const int* score_ages) {
  ensemble->channels = channels;
  ensemble->hop_samples = mlsa_hop_samples(rate_hz);
  for (int i = 0; i < MLSA_SEATS; ++i) {
    MlsaSeat* seat = &ensemble->seats[i];
    const int timing = i / MLSA_ENGINES;
    seat->type = ENGINES[i % MLSA_ENGINES];
    const int delay_hops =
        timing == MLSA_VOICE_LIVE ? seat->type->live_delay_hops : MLSA_STUDIO_DELAY_HOPS;
    seat->latency = score_ages[timing] + delay_hops * ensemble->hop_samples;
    const MlsaEngineTiming engine_timing = {delay_hops, seat->latency};
    seat->engine = seat->type->create(rate_hz, engine_timing, channels);
    if (!seat->engine) return false;
    if (channels == 1 || seat->type->has_stereo) continue;
    seat->panner.side = seat->type->create(rate_hz, engine_timing, channels);
    if (!seat->panner.side) return false;
  }
  return true;
}

void mlsa_ensemble_destroy(MlsaEnsemble* ensemble) {
  for (MlsaSeat* seat = ensemble->seats; seat < ensemble->seats + MLSA_SEATS; ++seat) {
    if (seat->engine) seat->type->destroy(seat->engine);
    if (seat->panner.side) seat->type->destroy(seat->panner.side);
  }
}

int mlsa_ensemble_latency(const MlsaEnsemble* ensemble, const MlsaVoiceSettings* settings) {
  return ensemble->seats[seat_for(settings)].latency;
}

int mlsa_ensemble_pll_lead(const MlsaEnsemble* ensemble, const MlsaVoiceSettings* settings) {
  if (settings->timing != MLSA_VOICE_LIVE) return 0;
  return ENGINES[settings->engine]->live_late_hops * ensemble->hop_samples;
}

bool mlsa_ensemble_uses(const MlsaEnsemble* ensemble, const MlsaVoiceSettings* settings,
                        MlsaEngineKind kind) {
  for (int i = (int)kind; i < MLSA_SEATS; i += MLSA_ENGINES) {
    if (ensemble->seats[i].hops_played > 0) return true;
  }
  return settings->engine == kind;
}

static void render(MlsaSeat* seat, const MlsaScore* score) {
  if (seat->hops_played == 0) {
    seat->type->reset(seat->engine);
    seat->panner.side_hops_left = 0;
  }
  seat->hops_played = mlsa_min_int(seat->hops_played + 1, WARM_UP_HOPS);
  float* const played[] = {seat->played[0], seat->played[1]};
  if (seat->panner.side) {
    mlsa_panner_render(&seat->panner, seat->type, seat->engine, score, played);
  } else {
    seat->type->render(seat->engine, score, played);
  }
}

void mlsa_ensemble_start_hop(MlsaEnsemble* ensemble, const MlsaVoiceSettings* settings,
                             const MlsaScore* score) {
  const int wanted = seat_for(settings);
  if (!score || ensemble->seats[wanted].hops_played == WARM_UP_HOPS) ensemble->heard = wanted;
  for (int i = 0; i < MLSA_SEATS; ++i) {
    MlsaSeat* seat = &ensemble->seats[i];
    mlsa_fader_aim(&seat->fader, i == ensemble->heard ? 1 : 0, !score, ensemble->hop_samples);
    if (!score || (i != wanted && mlsa_ramp_rests_at(seat->fader.ramp, 0))) {
      seat->hops_played = 0;
      continue;
    }
    render(seat, score);
  }
}

void mlsa_ensemble_play(MlsaEnsemble* ensemble, MlsaSpan span, float* const* wet) {
  for (int c = 0; c < ensemble->channels; ++c) {
    memset(wet[c], 0, (size_t)span.count * sizeof(float));
  }
  for (MlsaSeat* seat = ensemble->seats; seat < ensemble->seats + MLSA_SEATS; ++seat) {
    if (seat->hops_played == 0) continue;
    float* const played[] = {seat->played[0] + span.start, seat->played[1] + span.start};
    if (seat->panner.side) {
      mlsa_panner_finish(&seat->panner, seat->type, seat->engine, span, played);
    } else if (seat->type->finish) {
      seat->type->finish(seat->engine, span, played);
    }
    for (int c = 0; c < ensemble->channels; ++c) {
      mlsa_ramp_add(seat->fader.ramp, span, seat->played[c] + span.start, wet[c]);
    }
  }
}

void mlsa_ensemble_dry(const MlsaEnsemble* ensemble, const MlsaHistory* input, MlsaSpan span,
                       float* dry) {
  memset(dry, 0, (size_t)span.count * sizeof(float));
  for (const MlsaSeat* seat = ensemble->seats; seat < ensemble->seats + MLSA_SEATS; ++seat) {
    if (mlsa_ramp_rests_at(seat->fader.ramp, 0)) continue;
    if (mlsa_ramp_rests_at(seat->fader.ramp, 1)) {
      mlsa_history_read(input, seat->latency, span.count, dry);
      return;
    }
    float late[MLSA_MAX_HOP];
    mlsa_history_read(input, seat->latency, span.count, late);
    mlsa_ramp_add(seat->fader.ramp, span, late, dry);
  }
}
