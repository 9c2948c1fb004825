// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/vibrato.h"

#include "dsp/core/hop.h"

// The pitch has turned once it has come back this far. Less is jitter.
static const float TURN_SEMITONES = 0.15F;

// Half a cycle at 9 Hz, and at 4 Hz. A slower figure is a tune.
enum { MIN_SWING_HOPS = 14, MAX_SWING_HOPS = 31, MIN_SWINGS = 2 };

// A swing that overshoots the last by this much is on its way to another note.
static const float MAX_OVERSHOOT_SEMITONES = 0.6F;

MlsaVibrato mlsa_vibrato_start(float key) {
  return (MlsaVibrato){1, key, key, .hops_since_turn = MAX_SWING_HOPS + 1};
}

static void turn(MlsaVibrato* self, float key) {
  const int swing_hops = self->hops_since_turn - self->hops_since_extreme;
  const float extent = fabsf(self->extreme - self->turned_at) / 2;
  const bool regular =
      swing_hops >= MIN_SWING_HOPS && swing_hops <= MAX_SWING_HOPS &&
      (self->swings == 0 || 2 * fabsf(extent - self->extent) < MAX_OVERSHOOT_SEMITONES);
  *self = (MlsaVibrato){
      .direction = -self->direction,
      .extreme = key,
      .turned_at = self->extreme,
      .hops_since_turn = self->hops_since_extreme,
      .swings = regular ? mlsa_min_int(self->swings + 1, MIN_SWINGS) : 0,
      .centre = (self->extreme + self->turned_at) / 2,
      .extent = extent,
  };
}

bool mlsa_vibrato_next(MlsaVibrato* vibrato, float key, float max_extent) {
  enum { LONG_HOPS = 1 << 20 };  // keeps the counts from overflowing
  vibrato->hops_since_extreme = mlsa_min_int(vibrato->hops_since_extreme + 1, LONG_HOPS);
  vibrato->hops_since_turn = mlsa_min_int(vibrato->hops_since_turn + 1, 2 * LONG_HOPS);
  const float progress = vibrato->direction * (key - vibrato->extreme);
  if (progress > 0) {
    vibrato->extreme = key;
    vibrato->hops_since_extreme = 0;
  } else if (progress < -TURN_SEMITONES) {
    turn(vibrato, key);
  }
  const bool overdue = vibrato->hops_since_turn > MAX_SWING_HOPS + MIN_SWING_HOPS;
  const bool left = fabsf(key - vibrato->centre) > vibrato->extent + MAX_OVERSHOOT_SEMITONES;
  if (overdue) vibrato->swings = 0;
  return vibrato->swings == MIN_SWINGS && !left && vibrato->extent <= max_extent;
}
