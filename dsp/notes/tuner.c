// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/tuner.h"

#include "dsp/core/hop.h"

// A shorter gap is a consonant or a slip of the tracker, and a longer one starts a new note.
enum { PAUSE_HOPS = 12 };

// The first frames of a note have less than two periods to go by, so their choice does not bind.
enum { EARLY_HOPS = 5 };

// A hard correction must change notes at once, and a slow one can wait out a vibrato.
static const float QUICKEST_CENTRE_SECONDS = 0.008F;
static const float SLOWEST_CENTRE_SECONDS = 0.09F;
static const float SLOW_RETUNE_SECONDS = 0.05F;

// Hysteresis: how far past the midpoint of two notes the smoothed pitch must go to change the note,
// and how far the raw pitch must.
static const float MARGIN_SEMITONES = 0.17F;
static const float LEAP_SEMITONES = 0.65F;

// The widest vibrato that counts as one note. It is narrow for the hard effect, which should
// warble, and wide for a slower retune.
static const float HARD_VIBRATO_SEMITONES = 0.4F;
static const float WIDEST_VIBRATO_SEMITONES = 1.8F;
static const float VIBRATO_RETUNE_SECONDS = 0.02F;
static const float VIBRATO_FADE_SECONDS = 0.03F;

static const float NO_CORRECTION = 1e-4F;

// How far a pitch is past the middle between a note and the one nearest to it.
static float excess(MlsaScale scale, int note, float key) {
  const float next = (float)mlsa_scale_step(scale, note, key > (float)note ? 1 : -1);
  return fabsf(key - (float)note) - fabsf(next - (float)note) / 2;
}

static void choose_note(MlsaTuner* self, MlsaScale scale, float key, float retune_seconds) {
  const float seconds = mlsa_lerp(SLOWEST_CENTRE_SECONDS, QUICKEST_CENTRE_SECONDS,
                                  expf(-retune_seconds / SLOW_RETUNE_SECONDS));
  const bool afresh = self->early_hops > 0 || (mlsa_scale_has(scale, self->note) &&
                                               excess(scale, self->note, key) > LEAP_SEMITONES);
  self->centre = afresh ? key : mlsa_lerp(self->centre, key, mlsa_smoothing_coefficient(seconds));
  if (afresh || !mlsa_scale_has(scale, self->note) ||
      excess(scale, self->note, self->centre) > MARGIN_SEMITONES) {
    self->note = mlsa_scale_nearest(scale, self->centre);
    if (mlsa_scale_nearest(scale, key) == self->note) self->centre = key;
  }
}

// Returns the pitch without its vibrato.
static float remove_vibrato(MlsaTuner* self, float key, float retune_seconds) {
  if (self->voiced_hops == 0) self->vibrato = mlsa_vibrato_start(key);
  const float max_extent = mlsa_lerp(WIDEST_VIBRATO_SEMITONES, HARD_VIBRATO_SEMITONES,
                                     expf(-retune_seconds / VIBRATO_RETUNE_SECONDS));
  const bool found = mlsa_vibrato_next(&self->vibrato, key, max_extent);
  self->in_vibrato =
      mlsa_lerp(self->in_vibrato, found ? 1 : 0, mlsa_smoothing_coefficient(VIBRATO_FADE_SECONDS));
  return found ? self->vibrato.centre : key;
}

// A slow correction can point the wrong way after the voice has moved, so it is limited to the way
// to the note. In a vibrato it may move the centre onto the note.
static float limit_correction(const MlsaTuner* self, float key) {
  const float to_note = (float)self->note - key;
  const float for_centre = self->in_vibrato * ((float)self->note - self->centre);
  return mlsa_clamp(self->lagging, mlsa_min(mlsa_min(to_note, for_centre), 0),
                    mlsa_max(mlsa_max(to_note, for_centre), 0));
}

void mlsa_tuner_next(MlsaTuner* tuner, MlsaScale scale, bool voiced, float key,
                     float retune_seconds) {
  if (!voiced) {
    tuner->voiced_hops = mlsa_max_int(tuner->voiced_hops - 1, 0);
    if (tuner->voiced_hops == 0) tuner->correction = tuner->lagging = tuner->in_vibrato = 0;
    return;
  }
  const float step = mlsa_smoothing_coefficient(retune_seconds);
  if (!scale) {
    tuner->voiced_hops = 0;
    tuner->correction *= fabsf(tuner->correction) < NO_CORRECTION ? 0 : 1 - step;
    tuner->lagging = tuner->correction;
    return;
  }
  tuner->early_hops = tuner->voiced_hops == 0 ? EARLY_HOPS : mlsa_max_int(tuner->early_hops - 1, 0);
  choose_note(tuner, scale, remove_vibrato(tuner, key, retune_seconds), retune_seconds);
  tuner->voiced_hops = PAUSE_HOPS;
  const float slowness = mlsa_smoothstep(retune_seconds, 0, 2 * SLOW_RETUNE_SECONDS);
  const float missing = (float)tuner->note - mlsa_lerp(key, tuner->centre, slowness);
  tuner->lagging = mlsa_lerp(tuner->lagging, missing, step);
  tuner->correction = limit_correction(tuner, key);
}
