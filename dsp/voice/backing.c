// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/voice/backing.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/voice/timing.h"

enum { RINGING_HOPS = MLSA_HOPS_PER_SECOND / 6, NOBODY = -1 };

// After this long without a pitch, the next phrase gets a timing of its own.
enum { PAUSE_HOPS = 25 };

// The singers change engines once the old one has faded to this.
static const float FADED = 0.003F;

// The tract's formants come from the analysis, so there a throat differs by its side cavity.
static const float SIGMA_PER_SEMITONE = 0.3F;

static MlsaEngineSetup setup_for(const MlsaBacking* self, const MlsaEngine* type) {
  MlsaEngineSetup setup = mlsa_voice_engine_setup(self->rate_hz, MLSA_VOICE_LIVE, type);
  setup.has_leader = true;
  return setup;
}

bool mlsa_backing_init(MlsaBacking* backing, double rate_hz, int channels) {
  backing->rate_hz = rate_hz;
  backing->channels = channels;
  backing->hop_samples = mlsa_hop_samples(rate_hz);
  const int past = mlsa_samples(MLSA_MAX_LATENESS_SECONDS, rate_hz) +
                   (MLSA_STUDIO_DELAY_HOPS + 1) * backing->hop_samples;
  for (MlsaSinger* singer = backing->singers; singer < backing->singers + MLSA_SINGERS; ++singer) {
    if (!mlsa_delay_line_init(&singer->delay, past)) return false;
    for (int kind = 0; kind < MLSA_ENGINES; ++kind) {
      const MlsaEngine* type = MLSA_ENGINE_TYPES[kind];
      singer->engines[kind] = type->create(rate_hz, setup_for(backing, type), 1);
      if (!singer->engines[kind]) return false;
    }
  }
  return true;
}

void mlsa_backing_destroy(MlsaBacking* backing) {
  for (MlsaSinger* singer = backing->singers; singer < backing->singers + MLSA_SINGERS; ++singer) {
    mlsa_delay_line_destroy(&singer->delay);
    for (int kind = 0; kind < MLSA_ENGINES; ++kind) {
      if (singer->engines[kind]) MLSA_ENGINE_TYPES[kind]->destroy(singer->engines[kind]);
    }
  }
}

static MlsaRamp share_of(const MlsaLine* line, int singer) {
  if (singer == NOBODY) return mlsa_ramp_complement(line->apart);
  return line->singer == singer ? line->apart : mlsa_ramp_at_rest(0);
}

static bool has_lines(const MlsaMixedExcitation* excitation, int singer) {
  bool found = false;
  for (int i = 0; i < excitation->line_count; ++i) {
    found |= !mlsa_ramp_rests_at(share_of(&excitation->lines[i], singer), 0);
  }
  return found;
}

// Leaves a singer's lines in `part`, with as much of the noise as goes with them.
static void take_part(MlsaBacking* self, const MlsaSynthesisParams* params, int singer) {
  self->part = *params;
  MlsaMixedExcitation* part = &self->part.excitation;
  part->line_count = 0;
  float power = 0;
  float whole_power = 0;
  for (int i = 0; i < params->excitation.line_count; ++i) {
    MlsaLine line = params->excitation.lines[i];
    const MlsaRamp share = share_of(&line, singer);
    whole_power += line.level.to * line.level.to;
    if (mlsa_ramp_rests_at(share, 0)) continue;
    const float level = line.level.to * share.to;
    line.level.to = line.level.from * share.from;
    mlsa_ramp_to(&line.level, level, self->hop_samples);
    if (singer != NOBODY) line.pan = mlsa_ramp_at_rest(0);
    part->lines[part->line_count++] = line;
    power += level * level;
  }
  const float gain = power > 0 ? sqrtf(power / whole_power) : 0;
  for (int k = 0; k < MLSA_MAX_POINTS; ++k) part->noise[k] *= gain;
}

const MlsaSynthesisParams* mlsa_backing_rest(MlsaBacking* backing,
                                             const MlsaSynthesisParams* params) {
  bool any = false;
  for (int i = 0; params && i < MLSA_SINGERS; ++i) any |= has_lines(&params->excitation, i);
  if (!any) return params;
  take_part(backing, params, NOBODY);
  return &backing->part;
}

static void change_throat(MlsaSynthesisParams* part, float semitones) {
  for (MlsaShape* shape = part->shapes; shape < part->shapes + MLSA_COUNT(part->shapes); ++shape) {
    shape->envelope.alpha = mlsa_warp_alpha_for_semitones(semitones, shape->envelope.alpha);
    float* sigma = &shape->tract.at[MLSA_TRACT_SIGMA];
    *sigma = mlsa_lerp(*sigma, semitones > 0 ? 1 : 0, SIGMA_PER_SEMITONE * fabsf(semitones));
  }
}

// A singer's engine has Live's delay, unless it works from its leader's residual.
static int tap_for(const MlsaBacking* self, const MlsaEngine* type, float lateness_seconds) {
  const bool early =
      self->slot / MLSA_ENGINES == MLSA_VOICE_STUDIO && !(type->needs & MLSA_NEEDS_RESIDUAL);
  const int hops = early ? MLSA_STUDIO_DELAY_HOPS - type->live_delay_hops : 0;
  return hops * self->hop_samples + mlsa_samples(lateness_seconds, self->rate_hz);
}

static void sing(MlsaBacking* self, int index, const MlsaEngineSlot* slot,
                 const MlsaSynthesisParams* params, float level) {
  MlsaSinger* singer = &self->singers[index];
  const bool sings = has_lines(&params->excitation, index);
  const bool starts = sings && singer->hops_left == 0;
  singer->hops_left = sings ? RINGING_HOPS : mlsa_max_int(singer->hops_left - 1, 0);
  if (singer->hops_left == 0) return;
  void* engine = singer->engines[self->slot % MLSA_ENGINES];
  if (starts) {
    slot->type->reset(engine);
    mlsa_delay_line_clear(&singer->delay);
    memset(singer->gains, 0, sizeof singer->gains);
  }
  if (starts || self->unvoiced_hops == PAUSE_HOPS) {
    singer->lateness_seconds = mlsa_humaniser_lateness_seconds(index, params->backing.hops);
  }
  const float looseness = params->backing.looseness[index];
  take_part(self, params, index);
  change_throat(&self->part, looseness * mlsa_humaniser_throat_semitones(index));
  self->part.voice.leader = slot->engine;
  slot->type->render(engine, &self->part, (float*[]){singer->played, NULL});

  const int tap = tap_for(self, slot->type, looseness * singer->lateness_seconds);
  singer->taps[0] = starts ? tap : singer->taps[1];
  singer->taps[1] = tap;
  const float pan = index % 2 ? params->backing.width : -params->backing.width;
  for (int c = 0; c < self->channels; ++c) {
    const float gain =
        self->channels > 1 ? mlsa_image_pan_gain(params->voice.image->gains[c].to, pan, c) : 1;
    mlsa_ramp_to(&singer->gains[c], level * gain, self->hop_samples);
  }
}

void mlsa_backing_start_hop(MlsaBacking* backing, const MlsaEngineSwitch* engines,
                            const MlsaSynthesisParams* params) {
  const bool faded =
      backing->slot != engines->heard && engines->slots[backing->slot].fader.ramp.to < FADED;
  if (!params || faded) {
    for (int i = 0; i < MLSA_SINGERS; ++i) backing->singers[i].hops_left = 0;
    backing->slot = engines->heard;
    mlsa_smooth(&backing->level, params ? 0 : 1, true);
    backing->unvoiced_hops = 0;
    return;
  }
  const float level = mlsa_smooth(&backing->level, backing->slot == engines->heard ? 1 : 0, false);
  backing->unvoiced_hops =
      params->voice.voiced ? 0 : mlsa_min_int(backing->unvoiced_hops + 1, PAUSE_HOPS + 1);
  for (int i = 0; i < MLSA_SINGERS; ++i) {
    sing(backing, i, &engines->slots[backing->slot], params, level);
  }
}

void mlsa_backing_play(MlsaBacking* backing, MlsaSpan span, float* const* wet) {
  const int kind = backing->slot % MLSA_ENGINES;
  for (MlsaSinger* singer = backing->singers; singer < backing->singers + MLSA_SINGERS; ++singer) {
    if (singer->hops_left == 0) continue;
    float* played = singer->played + span.start;
    if (MLSA_ENGINE_TYPES[kind]->finish) {
      MLSA_ENGINE_TYPES[kind]->finish(singer->engines[kind], span, (float*[]){played, NULL});
    }
    mlsa_delay_line_write(&singer->delay, played, span.count);
    mlsa_delay_line_read(&singer->delay, singer->taps[0], span.count, played);
    if (singer->taps[1] != singer->taps[0]) {
      float next[MLSA_MAX_HOP];
      mlsa_delay_line_read(&singer->delay, singer->taps[1], span.count, next);
      for (int i = 0; i < span.count; ++i) {
        played[i] =
            mlsa_lerp(played[i], next[i],
                      mlsa_smoothstep((float)(span.start + i), 0, (float)backing->hop_samples));
      }
    }
    for (int c = 0; c < backing->channels; ++c) {
      mlsa_ramp_add(singer->gains[c], span, played, wet[c]);
    }
  }
}
