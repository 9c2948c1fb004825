// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/scale.h"

// The semitones from each note to the next.
static const char* const STEPS[MLSA_SCALES] = {
    [MLSA_SCALE_OFF] = "",
    [MLSA_SCALE_CHROMATIC] = "111111111111",
    [MLSA_SCALE_MAJOR] = "2212221",
    [MLSA_SCALE_MINOR] = "2122122",
    [MLSA_SCALE_HARMONIC_MINOR] = "2122131",
    [MLSA_SCALE_MELODIC_MINOR] = "2122221",
    [MLSA_SCALE_DORIAN] = "2122212",
    [MLSA_SCALE_PHRYGIAN] = "1222122",
    [MLSA_SCALE_LYDIAN] = "2221221",
    [MLSA_SCALE_MIXOLYDIAN] = "2212212",
    [MLSA_SCALE_MAJOR_PENTATONIC] = "22323",
    [MLSA_SCALE_MINOR_PENTATONIC] = "32232",
    [MLSA_SCALE_BLUES] = "321132",
    [MLSA_SCALE_KEYS_HELD] = "",
    [MLSA_SCALE_CUSTOM] = "",
};

MlsaScale mlsa_scale(MlsaScaleKind kind, int tonic, const MlsaNotes* keyboard) {
  MlsaScale scale = 0;
  for (const char* step = STEPS[kind]; *step; tonic += *step++ - '0') {
    scale |= 1U << (unsigned)(tonic % 12);
  }
  for (int i = 0; kind == MLSA_SCALE_KEYS_HELD && i < MLSA_MAX_NOTES; ++i) {
    if (keyboard->notes[i].wanted > 0) scale |= 1U << (unsigned)(keyboard->notes[i].key % 12);
  }
  return scale;
}

float mlsa_scale_bend(MlsaScaleKind kind, const MlsaNotes* keyboard, int key) {
  for (int i = 0; kind == MLSA_SCALE_KEYS_HELD && i < MLSA_MAX_NOTES; ++i) {
    const MlsaNote* note = &keyboard->notes[i];
    if (note->wanted > 0 && (note->key - key) % 12 == 0) {
      return mlsa_note_bend_semitones(keyboard, note);
    }
  }
  return 0;
}

int mlsa_scale_step(MlsaScale scale, int key, int steps) {
  const int direction = steps > 0 ? 1 : -1;
  while (steps != 0) {
    key += direction;
    if (mlsa_scale_has(scale, key)) steps -= direction;
  }
  return key;
}

int mlsa_scale_nearest(MlsaScale scale, float key) {
  const int above = mlsa_scale_step(scale, (int)floorf(key), 1);
  const int below = mlsa_scale_step(scale, above, -1);
  return (float)above - key < key - (float)below ? above : below;
}
