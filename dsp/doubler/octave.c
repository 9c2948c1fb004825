// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/octave.h"

#include "dsp/doubler/oscillator.h"

static const float STEP_SEMITONES = 0.7F;  // less is vibrato
static const float LEAP_SEMITONES = 4.5F;
static const float REST_SECONDS = 0.6F;
static const float LEAP_HYSTERESIS_OCTAVES = 0.25F;
static const float STEP_HYSTERESIS_OCTAVES = 1.1F;

// Whatever the hysteresis, partials are not brought closer than a low bass's.
static const float MIN_SPACING_HZ = 55;

// For about this long after a change, the old notes and the new are found together.
static const float SETTLING_SECONDS = 0.06F;

// A note counts in full from this fraction of the strongest one's power. Tails count for little.
static const float FULL_NOTE_POWER = 0.25F;

typedef struct {
  float spacing_hz;
  float lowest_hz;
} Register;

static Register find_register(const MlsaNoteSet* played) {
  float strongest = 0;
  for (int n = 0; n < played->count; ++n) {
    strongest = mlsa_max(mlsa_partial_power(&played->notes[n]), strongest);
  }
  float density = 0;
  float lowest_hz = INFINITY;
  for (const MlsaPartial* note = played->notes; note < played->notes + played->count; ++note) {
    const float weight = mlsa_min(mlsa_partial_power(note) / (FULL_NOTE_POWER * strongest), 1);
    density += weight / note->hz;
    if (weight == 1) lowest_hz = mlsa_min(note->hz, lowest_hz);
  }
  return (Register){1 / density, lowest_hz};
}

static int octaves_needed(float spacing_hz, float offset_octaves) {
  const float excess = log2f(spacing_hz / MLSA_MAX_SPACING_HZ) + offset_octaves;
  return (int)mlsa_clamp(ceilf(excess), 0, MLSA_DOUBLED_OCTAVES - 1);
}

static void follow_tune(MlsaOctaveChoice* self, Register now) {
  const float key = mlsa_hz_to_key(now.lowest_hz);
  const float interval = fabsf(key - self->lowest_key);
  if (self->lowest_key == 0) {
    self->octaves = octaves_needed(now.spacing_hz, 0);
    self->hysteresis_octaves = 0;
  } else if (interval > LEAP_SEMITONES) {
    self->hysteresis_octaves = LEAP_HYSTERESIS_OCTAVES;
  } else if (interval > STEP_SEMITONES) {
    self->hysteresis_octaves = STEP_HYSTERESIS_OCTAVES;
  } else {
    return;
  }
  self->lowest_key = key;
}

void mlsa_octave_choose(MlsaOctaveChoice* choice, const MlsaNoteSet* played, float seconds) {
  if (played->count == 0) {
    choice->rest_seconds += seconds;
    if (choice->rest_seconds > REST_SECONDS) choice->lowest_key = 0;
    return;
  }
  choice->rest_seconds = 0;
  const Register now = find_register(played);
  follow_tune(choice, now);
  const bool holds =
      choice->octaves >= octaves_needed(now.spacing_hz, -choice->hysteresis_octaves) &&
      choice->octaves <= octaves_needed(now.spacing_hz, choice->hysteresis_octaves) &&
      (choice->octaves == 0 || now.spacing_hz >= MIN_SPACING_HZ * (float)(1 << choice->octaves));
  choice->outside_seconds = holds ? 0 : choice->outside_seconds + seconds;
  if (choice->outside_seconds > SETTLING_SECONDS) {
    choice->octaves = octaves_needed(now.spacing_hz, 0);
  }
}
