#include "dsp/notes/tuner.h"

#include "dsp/core/hop.h"

// A shorter gap is a consonant or a slip of the tracker, and a longer one starts a new note.
enum { PAUSE_HOPS = 12 };

// A hard correction must change notes at once, and a slow one can wait out a vibrato.
static const float QUICKEST_CENTRE_SECONDS = 0.008F;
static const float SLOWEST_CENTRE_SECONDS = 0.09F;
static const float SLOW_RETUNE_SECONDS = 0.05F;

// How far past the middle between two notes the centre must go, or else the pitch itself.
static const float MARGIN_SEMITONES = 0.17F;
static const float LEAP_SEMITONES = 0.65F;

// What was missing to the last note would put the next out of tune, so it fades this quickly.
enum { FORGETTING_HOPS = 12 };
static const float FORGETTING_SECONDS = 0.02F;

static const float NO_CORRECTION = 1e-4F;

// How far a pitch is past the middle between a note and the one nearest to it.
static float excess(MlsaScale scale, int note, float key) {
  const float next = (float)mlsa_scale_step(scale, note, key > (float)note ? 1 : -1);
  return fabsf(key - (float)note) - fabsf(next - (float)note) / 2;
}

static void choose_note(MlsaTuner* self, MlsaScale scale, float key, float retune_seconds) {
  const float seconds = mlsa_lerp(SLOWEST_CENTRE_SECONDS, QUICKEST_CENTRE_SECONDS,
                                  expf(-retune_seconds / SLOW_RETUNE_SECONDS));
  const bool afresh = self->voiced_hops == 0 || (mlsa_scale_has(scale, self->note) &&
                                                 excess(scale, self->note, key) > LEAP_SEMITONES);
  self->centre = afresh ? key : mlsa_lerp(self->centre, key, mlsa_hop_share(seconds));
  if (afresh || !mlsa_scale_has(scale, self->note) ||
      excess(scale, self->note, self->centre) > MARGIN_SEMITONES) {
    self->note = mlsa_scale_nearest(scale, self->centre);
    self->forgetting_hops = FORGETTING_HOPS;
    if (mlsa_scale_nearest(scale, key) == self->note) self->centre = key;
  }
}

void mlsa_tuner_next(MlsaTuner* tuner, MlsaScale scale, bool voiced, float key,
                     float retune_seconds) {
  if (!voiced) {
    tuner->voiced_hops = mlsa_max_int(tuner->voiced_hops - 1, 0);
    if (tuner->voiced_hops == 0) tuner->correction = 0;
    return;
  }
  if (scale) choose_note(tuner, scale, key, retune_seconds);
  tuner->voiced_hops = scale ? PAUSE_HOPS : 0;
  const float slowness = mlsa_smoothstep(retune_seconds, 0, 2 * SLOW_RETUNE_SECONDS);
  const float missing = scale ? (float)tuner->note - mlsa_lerp(key, tuner->centre, slowness) : 0;
  if (tuner->forgetting_hops > 0) {
    --tuner->forgetting_hops;
    tuner->correction *= 1 - slowness * mlsa_hop_share(FORGETTING_SECONDS);
  }
  tuner->correction = mlsa_lerp(tuner->correction, missing, mlsa_hop_share(retune_seconds));
  if (!scale && fabsf(tuner->correction) < NO_CORRECTION) tuner->correction = 0;
}
