// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/key_finder.h"

#include <string.h>

enum { NOTES = 12, MODES = 2 };

// How often each note over the tonic occurs in the Essen collection of folk songs. From David
// Temperley, "Music and Probability" (2007).
static const struct {
  MlsaScaleKind scale;
  float shares[NOTES];
} PROFILES[MODES] = {
    {MLSA_SCALE_MAJOR,
     {0.184F, 0.001F, 0.155F, 0.003F, 0.191F, 0.109F, 0.005F, 0.214F, 0.001F, 0.078F, 0.004F,
      0.055F}},
    {MLSA_SCALE_MINOR,
     {0.192F, 0.005F, 0.149F, 0.179F, 0.002F, 0.144F, 0.002F, 0.201F, 0.038F, 0.012F, 0.053F,
      0.022F}},
};

// A note is held while the mean pitch over one cycle of a vibrato stays nearly the same.
enum { VIBRATO_VIEWS = MLSA_VIEWS_PER_SECOND / 6 };
static const float MAX_DRIFT_SEMITONES = 0.3F;

// A pitch further than this from the centre is no vibrato, but a consonant or a tracking error.
static const float MAX_SWING_SEMITONES = 1.5F;

// A take begins with more than a cough, and ends with a pause longer than a bar's rest.
enum { BEGUN_VIEWS = MLSA_VIEWS_PER_SECOND / 2, ENDED_VIEWS = 4 * MLSA_VIEWS_PER_SECOND };

// The least that counts as a tune. Fewer notes fit too many keys.
enum { MIN_HELD_VIEWS = 2 * MLSA_VIEWS_PER_SECOND, MIN_NOTES = 4 };

// A note that fills less of the held time than this may be a slip.
static const float MIN_NOTE_SHARE = 0.05F;

// Speech holds a note in about a tenth of its voiced views, and singing in about half.
static const float MIN_HELD_SHARE = 0.2F;

// The centre of the note that fills the window, or 0 if there is none.
static float held_pitch(const float* window) {
  float lowest = INFINITY;
  float highest = -INFINITY;
  for (int i = 0; i + VIBRATO_VIEWS <= MLSA_KEY_FINDER_WINDOW; ++i) {
    const float mean = mlsa_sum(window + i, VIBRATO_VIEWS) / VIBRATO_VIEWS;
    lowest = mlsa_min(mean, lowest);
    highest = mlsa_max(mean, highest);
  }
  const float centre = (lowest + highest) / 2;
  for (int i = 0; i < MLSA_KEY_FINDER_WINDOW; ++i) {
    if (fabsf(window[i] - centre) > MAX_SWING_SEMITONES) return 0;
  }
  return highest - lowest < MAX_DRIFT_SEMITONES ? centre : 0;
}

bool mlsa_key_finder_hear(MlsaKeyFinder* finder, float hz) {
  enum { LAST = MLSA_KEY_FINDER_WINDOW - 1 };
  if (hz <= 0) {
    memset(finder->window, 0, sizeof finder->window);
    return finder->voiced_views >= BEGUN_VIEWS && ++finder->pause_views >= ENDED_VIEWS;
  }
  finder->pause_views = 0;
  memmove(finder->window, finder->window + 1, LAST * sizeof *finder->window);
  finder->window[LAST] = mlsa_hz_to_key(hz);
  const float pitch = held_pitch(finder->window);
  if (pitch > 0) finder->held[finder->held_views++] = pitch;
  return ++finder->voiced_views == MLSA_KEY_FINDER_VIEWS;
}

// The circular mean of the pitches, with one turn for each semitone. From -0.5 to 0.5.
static float tuning_semitones(const MlsaKeyFinder* self, float semitones) {
  float x = 0;
  float y = 0;
  for (int i = 0; i < self->held_views; ++i) {
    const float angle = 2 * MLSA_PI_F * (self->held[i] + semitones);
    x += cosf(angle);
    y += sinf(angle);
  }
  return atan2f(y, x) / (2 * MLSA_PI_F);
}

static bool is_tune(const MlsaKeyFinder* self, const int* views) {
  int notes = 0;
  for (int note = 0; note < NOTES; ++note) {
    notes += (float)views[note] >= MIN_NOTE_SHARE * (float)self->held_views;
  }
  return notes >= MIN_NOTES && self->held_views >= MIN_HELD_VIEWS &&
         (float)self->held_views >= MIN_HELD_SHARE * (float)self->voiced_views;
}

// By the log-likelihood of a key: the sum over the notes of views * log(share).
static void rank_keys(const int* views, MlsaMusicalKey* best) {
  float scores[MODES * NOTES] = {0};
  for (int key = 0; key < MODES * NOTES; ++key) {
    for (int step = 0; step < NOTES; ++step) {
      scores[key] += (float)views[(key + step) % NOTES] * logf(PROFILES[key / NOTES].shares[step]);
    }
  }
  for (int rank = 0; rank < MLSA_KEY_GUESSES; ++rank) {
    int top = 0;
    for (int key = 1; key < MODES * NOTES; ++key) {
      if (scores[key] > scores[top]) top = key;
    }
    best[rank] = (MlsaMusicalKey){top % NOTES, PROFILES[top / NOTES].scale};
    scores[top] = -INFINITY;
  }
}

MlsaKeyGuess mlsa_key_finder_guess(const MlsaKeyFinder* finder, float semitones) {
  const float tuning = tuning_semitones(finder, semitones);
  int views[NOTES] = {0};
  for (int i = 0; i < finder->held_views; ++i) {
    const long note = lroundf(finder->held[i] + semitones - tuning);
    ++views[(note % NOTES + NOTES) % NOTES];
  }
  MlsaKeyGuess guess = {.found = is_tune(finder, views),
                        .a4_hz = roundf(440 * mlsa_semitones_to_ratio(tuning))};
  rank_keys(views, guess.keys);
  return guess;
}
