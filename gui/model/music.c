// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/music.h"

#include <stdio.h>

MlsaScale mlsa_music_scale(const MlsaModel* model) {
  const MlsaScaleKind kind = mlsa_model_scale_kind(model);
  MlsaScale scale = mlsa_scale(kind, (int)model->values[MLSA_PORT_KEY], &(MlsaNotes){0});
  for (unsigned key = 0; key < MLSA_VIEW_KEYS; ++key) {
    if ((kind == MLSA_SCALE_KEYS_HELD && model->view.keys[key] & MLSA_VIEW_KEY_HELD) ||
        (kind == MLSA_SCALE_CUSTOM && model->values[MLSA_PORT_NOTE_C + key % 12] > 0)) {
      scale |= 1U << key % 12;
    }
  }
  return scale;
}

void mlsa_music_toggle_note(MlsaModel* model, int note) {
  const MlsaScale scale = mlsa_music_scale(model) ^ 1U << (unsigned)note;
  for (int i = 0; i < 12; ++i) {
    mlsa_model_change(model, MLSA_PORT_NOTE_C + i, mlsa_scale_has(scale, i) ? 1 : 0);
  }
  mlsa_model_change(model, MLSA_PORT_VOICE_SCALE, MLSA_SCALE_CUSTOM);
}

// The key signature: how many sharps, or below 0 how many flats. With six of either, the usual
// spellings are F sharp major and E flat minor.
static int count_sharps(MlsaScaleKind kind, int tonic) {
  enum { MINOR = 3 };
  static const int TO_RELATIVE_MAJOR[MLSA_SCALES] = {
      [MLSA_SCALE_MINOR] = MINOR,         [MLSA_SCALE_HARMONIC_MINOR] = MINOR,
      [MLSA_SCALE_MELODIC_MINOR] = MINOR, [MLSA_SCALE_MINOR_PENTATONIC] = MINOR,
      [MLSA_SCALE_BLUES] = MINOR,         [MLSA_SCALE_DORIAN] = 10,
      [MLSA_SCALE_PHRYGIAN] = 8,          [MLSA_SCALE_LYDIAN] = 7,
      [MLSA_SCALE_MIXOLYDIAN] = 5};
  const int fifths = 7 * (tonic + TO_RELATIVE_MAJOR[kind]) % 12;
  return fifths > 6 || (fifths == 6 && TO_RELATIVE_MAJOR[kind] == MINOR) ? fifths - 12 : fifths;
}

// Along the line of fifths, sharps are used up to the leading note of the relative minor.
static const char* spell(MlsaScaleKind kind, int tonic, int note) {
  enum { FIFTHS_TO_LEADING_NOTE = 8 };
  static const char* const SHARP[] = {"C",       "C\u266F", "D",       "D\u266F", "E",       "F",
                                      "F\u266F", "G",       "G\u266F", "A",       "A\u266F", "B"};
  static const char* const FLAT[] = {"C",       "D\u266D", "D",       "E\u266D", "E",       "F",
                                     "G\u266D", "G",       "A\u266D", "A",       "B\u266D", "B"};
  const int sharps = count_sharps(kind, tonic);
  return (7 * note % 12 > sharps + FIFTHS_TO_LEADING_NOTE ? FLAT : SHARP)[note];
}

const char* mlsa_music_note_name(const MlsaModel* model, int tonic, int note) {
  return spell(mlsa_model_scale_kind(model), tonic, note);
}

const char* mlsa_music_tonic_name(MlsaScaleKind kind, int tonic) {
  return spell(kind, tonic, tonic);
}

MlsaLabel mlsa_music_key_label(const MlsaModel* model, int key) {
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%s%d",
           mlsa_music_note_name(model, (int)model->values[MLSA_PORT_KEY], key % 12), key / 12 - 1);
  return label;
}

MlsaLabel mlsa_music_interval_label(const MlsaModel* model, int steps) {
  static const char* const DIATONIC[] = {"",      "Second", "Third",   "Fourth",
                                         "Fifth", "Sixth",  "Seventh", "Octave"};
  static const char* const CHROMATIC[] = {
      "", "Semitone", "Tone", "Minor third", "Major third", "Fourth", "Tritone", "Fifth"};
  const bool varies = mlsa_model_scale_kind(model) == MLSA_SCALE_KEYS_HELD;
  const int notes = varies ? -1 : __builtin_popcount(mlsa_music_scale(model));
  const int size = mlsa_min_int(mlsa_max_int(steps, -steps), (int)MLSA_COUNT(DIATONIC) - 1);
  const char* direction = steps > 0 ? "above" : "below";
  MlsaLabel label = {"Off"};
  if (size <= 0) return label;
  if (notes == 0 || notes == 7 || notes == 12 || notes == size) {
    const char* name = (notes == 7 ? DIATONIC : CHROMATIC)[size];
    snprintf(label.text, sizeof label.text, "%s %s", notes == size ? "Octave" : name, direction);
  } else {
    snprintf(label.text, sizeof label.text, "%d note%s %s", size, size > 1 ? "s" : "", direction);
  }
  return label;
}
