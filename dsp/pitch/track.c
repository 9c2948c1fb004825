// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/pitch/track.h"

#include "dsp/core/hop.h"
#include "dsp/core/overload.h"

// Costs are negative log-likelihoods of a hop. Their weights were fitted to real voices, as in
// tests/benchmarks/pitch.c. A candidate's is the log of the power that does not repeat, over a
// floor.
static const float APERIODIC_FLOOR = 0.02F;
static const float UNVOICED_COST = -0.82F;

// A period's multiples correlate as well as it does. So a candidate pays this, times the sixth
// power of the best correlation at any shorter period.
static const float MULTIPLE_COST = 2.2F;

// Of steps from one frame to the next: for each octave, and for the end of voicing.
static const float LEAP_COST = 2.1F;
static const float OFFSET_COST = 0.9F;

// For an octave beyond the usual range. What does not repeat for long pays more: that is how the
// ringing of a formant, in a creak or an "s", differs from a high note.
static const float USUAL_OCTAVES = 0.55F;
static const float UNUSUAL_COST = 0.7F;
static const float UNSTEADY_COST = 6.5F;

// A low tone this far under the usual level costs 1, and soon far more: it is mains hum. A history
// this far under the present level was hum too, and counts for nothing.
static const float HUM_DB = 20;
static const float HUM_BELOW_KEY = 59;

// Time constants: of the usual pitch and level, and of forgetting the last pitch and the usual
// level in a pause.
static const float USUAL_SECONDS = 0.4F;
static const float LAST_SECONDS = 0.08F;
static const float PAUSE_SECONDS = 20;

static const float TINY_POWER = 1e-20F;

static float fourth_power(float x) {
  return x * x * x * x;
}

static float octaves_between(float key, float other_key) {
  return fabsf(key - other_key) / 12;
}

void mlsa_candidates_offer(MlsaCandidates* candidates, MlsaPitch pitch, float steadiness) {
  const float rival = candidates->strongest;
  candidates->strongest = mlsa_max(pitch.strength, rival);
  const float cost = logf(1 - pitch.strength + APERIODIC_FLOOR) +
                     MULTIPLE_COST * rival * rival * fourth_power(rival);
  MlsaCandidate* place = candidates->at;
  if (candidates->count < MLSA_MAX_CANDIDATES) {
    place += candidates->count++;
  } else {
    for (int i = 1; i < MLSA_MAX_CANDIDATES; ++i) {
      if (candidates->at[i].cost > place->cost) place = &candidates->at[i];
    }
    if (cost >= place->cost) return;
  }
  *place = (MlsaCandidate){pitch, mlsa_hz_to_key(pitch.hz), steadiness, cost};
}

// What the singer's history says against a candidate. The frame is `under_db` below the usual
// level.
static float prior_cost(const MlsaPitchTrack* self, const MlsaCandidate* candidate,
                        float under_db) {
  const float trust = mlsa_clamp(1 + under_db / HUM_DB, 0, 1);
  const float octaves =
      mlsa_clamp(octaves_between(candidate->key, self->usual_key) - USUAL_OCTAVES, 0, 1);
  const float hum = candidate->key < HUM_BELOW_KEY ? mlsa_max(under_db, 0) / HUM_DB : 0;
  return trust * octaves * (UNUSUAL_COST + UNSTEADY_COST * (1 - candidate->steadiness)) +
         fourth_power(hum);
}

static float cheapest_way_to(const MlsaPitchTrack* self, float key) {
  float cost = self->unvoiced_cost;
  for (const MlsaCandidate* from = self->paths.at; from < self->paths.at + self->paths.count;
       ++from) {
    cost = mlsa_min(from->cost + LEAP_COST * octaves_between(key, from->key), cost);
  }
  return cost;
}

// One step of Viterbi's algorithm. Returns the end of the cheapest path, or NULL if it is unvoiced.
static const MlsaCandidate* extend_paths(MlsaPitchTrack* self, MlsaCandidates now, float hops) {
  const float under_db = 10 * log10f(self->usual_power / now.power + TINY_POWER);
  float unvoiced = self->unvoiced_cost;
  for (int i = 0; i < self->paths.count; ++i) {
    unvoiced = mlsa_min(self->paths.at[i].cost + OFFSET_COST, unvoiced);
  }
  unvoiced += hops * UNVOICED_COST;

  float least = unvoiced;
  const MlsaCandidate* best = NULL;
  for (int i = 0; i < now.count; ++i) {
    MlsaCandidate* to = &now.at[i];
    to->cost = cheapest_way_to(self, to->key) + hops * (to->cost + prior_cost(self, to, under_db));
    if (to->cost < least) best = &self->paths.at[i];
    least = mlsa_min(to->cost, least);
  }
  for (int i = 0; i < now.count; ++i) now.at[i].cost -= least;
  self->paths = now;
  self->unvoiced_cost = unvoiced - least;
  return best;
}

void mlsa_pitch_keep(MlsaPitchTrack* track, MlsaPitch pitch, float hops) {
  track->voiced = pitch.strength > 0;
  if (track->voiced) {
    track->last = pitch;
  } else {
    track->last.strength *= expf(-hops * MLSA_HOP_SECONDS / LAST_SECONDS);
  }
}

MlsaPitch mlsa_pitch_track(MlsaPitchTrack* track, const MlsaCandidates* candidates, float hops) {
  MlsaCandidates now = *candidates;
  now.power = now.power * mlsa_overload_weight(now.power, MLSA_COMPARED_POWER_CEILING) + TINY_POWER;
  const MlsaCandidate* best = extend_paths(track, now, hops);
  const MlsaPitch pitch = best ? best->pitch : (MlsaPitch){0};
  mlsa_pitch_keep(track, pitch, hops);

  const float seconds = hops * MLSA_HOP_SECONDS;
  if (best) {
    const float step = mlsa_min(seconds / USUAL_SECONDS, 1) * fourth_power(pitch.strength);
    track->usual_power = mlsa_lerp(track->usual_power, now.power, step);
    const float weight = step * now.power / track->usual_power;
    track->usual_key = mlsa_lerp(track->usual_key, best->key, weight);
    track->usual_bass = mlsa_lerp(track->usual_bass, now.bass, weight);
  } else {
    track->usual_power *= mlsa_max(1 - seconds / PAUSE_SECONDS, 0);
  }
  return pitch;
}
