// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/track.h"

#include "dsp/core/hop.h"

// Penalties on a candidate's correlation: for each octave that it is lower, for being an octave or
// more from the last F0, and for being as far from the usual F0.
static const float LOW_F0_PENALTY = 0.04F;
static const float JUMP_PENALTY = 0.3F;
static const float UNUSUAL_F0_PENALTY = 0.1F;

// A shorter period that correlates as well as the best always wins. Otherwise a track that had
// dropped an octave would stay there.
static const float EQUAL_CORRELATION = 0.02F;
static const float CLEARLY_PERIODIC = 0.9F;
static const float MULTIPLE_TOLERANCE = 0.02F;  // about a sample, in a period of a middling voice

// Hysteresis of the voicing decision: the correlation needed to start, and to continue. Far from
// the usual F0 the thresholds are higher, because a whispered formant or a hum correlates well too.
static const float VOICED_FROM = 0.65F;
static const float VOICED_UNTIL = 0.35F;
static const float UNUSUAL_F0_MARGIN = 0.22F;
static const float CONTINUING_OCTAVES = 0.25F;

// A low tone this far under the voice's usual level is mains hum, and counts as unvoiced. A history
// this far under the present level was hum too, and is forgotten.
static const float HUM_DB = 25;
static const float MAX_HUM_HZ = 190;
static const float MAX_USUAL_POWER =
    MLSA_NOMINAL_RMS * MLSA_NOMINAL_RMS;  // so that speech after a shout is not taken for hum
static const float LEVEL_DECAY_SECONDS = 20;

// Time constants: of the usual pitch, and of forgetting the last and the usual one in a pause.
static const float USUAL_SECONDS = 0.5F;
static const float LAST_SECONDS = 0.08F;
static const float PAUSE_SECONDS = 4;

static bool is_far_under(float power, float other) {
  return power < other * mlsa_db_to_power(-HUM_DB);
}

static float distance(MlsaPitch from, MlsaPitch to) {
  if (from.strength == 0 || is_far_under(from.power, to.power)) return 0;
  return sqrtf(from.strength) * mlsa_min(fabsf(log2f(to.hz / from.hz)), 1);
}

static bool is_multiple(float hz, float of_hz) {
  const float ratio = hz / of_hz;
  return roundf(ratio) > 1 && fabsf(ratio / roundf(ratio) - 1) < MULTIPLE_TOLERANCE;
}

static bool is_voiced(const MlsaPitchTrack* track, MlsaPitch pitch) {
  if (pitch.strength == 0) return false;
  if (pitch.hz < MAX_HUM_HZ && is_far_under(pitch.power, track->usual.power)) return false;
  const bool continues =
      track->voiced && fabsf(log2f(pitch.hz / track->last.hz)) < CONTINUING_OCTAVES;
  const float margin =
      UNUSUAL_F0_MARGIN * mlsa_smoothstep(distance(track->usual, pitch), CONTINUING_OCTAVES, 1);
  return pitch.strength > (continues ? VOICED_UNTIL + margin / 2 : VOICED_FROM + margin);
}

MlsaPitch mlsa_pitch_choose(const MlsaPitchTrack* track, const MlsaPitch* candidates, int count) {
  MlsaPitch best = {0};
  float best_score = -INFINITY;
  for (int i = 0; i < count; ++i) {
    const MlsaPitch peak = candidates[i];
    const float score = peak.strength + LOW_F0_PENALTY * log2f(peak.hz) -
                        JUMP_PENALTY * distance(track->last, peak) -
                        UNUSUAL_F0_PENALTY * distance(track->usual, peak);
    if (score > best_score ||
        (peak.strength > mlsa_max(best.strength - EQUAL_CORRELATION, CLEARLY_PERIODIC) &&
         is_multiple(peak.hz, best.hz))) {
      best = peak;
      best_score = mlsa_max(score, best_score);
    }
  }
  return is_voiced(track, best) ? best : (MlsaPitch){0};
}

void mlsa_pitch_track(MlsaPitchTrack* track, MlsaPitch pitch) {
  track->voiced = pitch.strength > 0;
  if (!track->voiced) {
    track->last.strength *= 1 - mlsa_smoothing_coefficient(LAST_SECONDS);
    track->usual.strength *= 1 - mlsa_smoothing_coefficient(PAUSE_SECONDS);
    track->usual.power *= 1 - mlsa_smoothing_coefficient(LEVEL_DECAY_SECONDS);
    return;
  }
  track->last = pitch;
  MlsaPitch* usual = &track->usual;
  const float coefficient = mlsa_smoothing_coefficient(USUAL_SECONDS) * powf(pitch.strength, 4);
  if (is_far_under(usual->power, mlsa_min(pitch.power, MAX_USUAL_POWER))) *usual = (MlsaPitch){0};
  usual->strength = mlsa_lerp(usual->strength, 1, coefficient);
  usual->power = mlsa_lerp(usual->power, mlsa_min(pitch.power, MAX_USUAL_POWER),
                           coefficient / usual->strength);
  usual->hz = usual->hz > 0 ? usual->hz * powf(pitch.hz / usual->hz, coefficient / usual->strength)
                            : pitch.hz;
}
