// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/vocoder/changeover.h"

#include <stdlib.h>

#include "dsp/cepstrum/warp.h"

enum { OUT_HOPS = 4, WAIT_HOPS = 4, IN_HOPS = 8 };

// The doubler may take 0.2 s to find a chord's notes. A fast glide of the filter rings for less.
enum { SETTLING_HOPS = 60, RINGING_HOPS = 24 };

// A smaller step is a knob being turned.
static const float JUMP_SEMITONES = 3;
static const float JUMP_FRACTION = 0.2F;
static const float JUMP_DB = 3;

// From this motion on, the settings move fast.
static const float FAST_MOTION = 0.5F;

// After the largest jump, the motion decays to 1 in the 0.1 s that the carrier's analysis needs.
static const float MAX_MOTION = 12;
static const float MOTION_DECAY = 0.9F;

// One jump brings the unrest to 0.2, and one every half second to 0.25.
static const float UNREST_SECONDS = 0.6F;
static const float RESTLESS = 0.35F;

// Each of these two is in jumps.
static float shape_distance(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  const float semitones = a->alpha == b->alpha ? 0 : mlsa_warp_semitones(a->alpha, b->alpha);
  return fabsf(semitones) / JUMP_SEMITONES +
         (fabsf(a->depth - b->depth) + fabsf(a->whiten - b->whiten) +
          (float)abs(a->order - b->order) / MLSA_MAX_ORDER) /
             JUMP_FRACTION;
}

static float carrier_distance(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  const bool same_notes = a->root_key == b->root_key && a->chord == b->chord &&
                          a->wave == b->wave && a->scale == b->scale;
  if (!same_notes && a->carrier == MLSA_CARRIER_SYNTH) return MAX_MOTION;
  return MAX_MOTION * (fabsf(a->enrich - b->enrich) + fabsf(a->sub - b->sub)) / JUMP_FRACTION;
}

static bool frame_jumps(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  float nepers = 0;
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) nepers += fabsf(a->frame[m] - b->frame[m]);
  return MLSA_DB_PER_NEPER * nepers > JUMP_DB;
}

static bool mixer_jumps(const MlsaMixerSettings* a, const MlsaMixerSettings* b) {
  return fabsf(a->gain_db - b->gain_db) > JUMP_DB || fabsf(a->mix - b->mix) > JUMP_FRACTION ||
         a->enabled != b->enabled || a->talk != b->talk;
}

// The level is a product of these factors. One alone moves straight from its old value to its new
// one, so automation glides, even in steps.
static int jumping_factors(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  return (fabsf(a->follow - b->follow) > JUMP_FRACTION) + (shape_distance(a, b) > 1) +
         frame_jumps(a, b) + mixer_jumps(&a->mixer, &b->mixer);
}

static bool is_switch(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  return a->source != b->source || a->carrier != b->carrier || a->method != b->method ||
         a->timing != b->timing || a->literal_alpha != b->literal_alpha ||
         mlsa_cancels_in_carrier(a) != mlsa_cancels_in_carrier(b) ||
         (a->notes != b->notes && a->carrier == MLSA_CARRIER_SYNTH) || jumping_factors(a, b) > 1;
}

// Whether some of the carrier's notes are found by analysis, and so come in late.
static bool finds_notes(const MlsaVocoderSettings* settings) {
  if (settings->carrier == MLSA_CARRIER_SYNTH) return settings->notes == MLSA_NOTES_VOICE;
  return settings->carrier != MLSA_CARRIER_NOISE && (settings->enrich > 0 || settings->sub > 0);
}

static float haste(const MlsaChangeover* self) {
  return mlsa_smoothstep(self->motion, FAST_MOTION, FAST_MOTION + 1);
}

bool mlsa_changeover_next(MlsaChangeover* changeover, const MlsaVocoderSettings* wanted,
                          int latency_hops, int hop_samples) {
  MlsaRamp* progress = &changeover->progress;
  changeover->leaving |= is_switch(&changeover->settings, wanted);
  if (changeover->leaving && progress->to > 0) {
    mlsa_ramp_to(progress, mlsa_max(progress->to - 1.0F / OUT_HOPS, 0), hop_samples);
    return false;
  }
  if (changeover->leaving) {
    // A switch to bypass stays silent until the mixer's own fade is over.
    const int wait = wanted->mixer.enabled ? WAIT_HOPS + latency_hops : MLSA_SMOOTHING_HOPS;
    *changeover = (MlsaChangeover){*wanted, .hops_to_wait = wait,
                                   .hops_to_settle = finds_notes(wanted) ? SETTLING_HOPS : 0};
    return true;
  }
  const float of_carrier = carrier_distance(&changeover->settings, wanted);
  const float distance = shape_distance(&changeover->settings, wanted) + of_carrier;
  changeover->hops_to_settle =
      mlsa_max_int(changeover->hops_to_settle - 1, distance > FAST_MOTION ? RINGING_HOPS : 0);
  if (of_carrier > 1) changeover->hops_to_settle = SETTLING_HOPS;
  changeover->settings = *wanted;
  if (changeover->hops_to_wait > 0) {
    --changeover->hops_to_wait;
    return false;
  }
  changeover->motion = mlsa_min(MOTION_DECAY * changeover->motion + distance, MAX_MOTION);
  changeover->unrest = mlsa_lerp(changeover->unrest, haste(changeover) > 0 ? 1 : 0,
                                 mlsa_smoothing_coefficient(UNREST_SECONDS));
  mlsa_ramp_to(progress, mlsa_min(progress->to + 1.0F / IN_HOPS, 1), hop_samples);
  return false;
}

void mlsa_changeover_fade(const MlsaChangeover* changeover, MlsaSpan span, float* wet) {
  if (mlsa_ramp_rests_at(changeover->progress, 1)) return;
  for (int i = 0; i < span.count; ++i) {
    wet[i] *= mlsa_smoothstep(mlsa_ramp_value(changeover->progress, span.start + i), 0, 1);
  }
}

float mlsa_changeover_doubt(const MlsaChangeover* changeover) {
  return changeover->unrest > RESTLESS ? 0 : haste(changeover);
}

float mlsa_changeover_headroom(const MlsaChangeover* changeover) {
  if (changeover->hops_to_settle == 0 || changeover->unrest > RESTLESS) return INFINITY;
  return 2 - (float)changeover->hops_to_settle / SETTLING_HOPS;
}
