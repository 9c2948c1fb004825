// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/notes/chord.h"

// Keys that are struck within 0.1 s of each other are one rolled chord. Keys of the chord before
// that are lifted within 0.2 s have only overlapped it.
enum { ROLL_HOPS = 25, OVERLAP_HOPS = 50 };

// This many tones are a chord by themselves. Fewer may be the start of a roll, and after that they
// join the keys that are still held.
enum { TRIAD = 3 };

// A semitone would clash.
enum { MIN_INTERVAL = 2 };

static bool is_rolling(const MlsaChordMemory* self) {
  return self->open_hops > OVERLAP_HOPS - ROLL_HOPS;
}

void mlsa_chord_listen(MlsaChordMemory* chord, const MlsaNotes* keyboard) {
  if (keyboard->serial != chord->next_serial) {
    if (!is_rolling(chord)) chord->struck = 0;
    for (const MlsaNote* note = keyboard->notes; note < keyboard->notes + MLSA_MAX_NOTES; ++note) {
      const bool used = note->key > 0;
      const bool is_new = used && (int32_t)(note->serial - chord->next_serial) >= 0;
      if (is_new) chord->struck |= 1U << (unsigned)(note->key % 12);
    }
    chord->next_serial = keyboard->serial;
    chord->open_hops = OVERLAP_HOPS;
  }
  const bool open = chord->open_hops > 0;
  chord->open_hops -= open;
  if (__builtin_popcount(chord->struck) >= TRIAD) {
    chord->tones = chord->struck | (open ? 0 : mlsa_scale(MLSA_SCALE_KEYS_HELD, 0, keyboard));
  } else if (open && !is_rolling(chord)) {
    chord->tones = chord->struck | mlsa_scale(MLSA_SCALE_KEYS_HELD, 0, keyboard);
  }
}

int mlsa_chord_tone(const MlsaChordMemory* chord, int lead, int wanted, int taken) {
  const int side = wanted > lead ? 1 : -1;
  for (int step = 0;; step = step < 0 ? -step : -step - 1) {
    const int key = wanted + side * step;
    if (mlsa_scale_has(chord->tones, key) && side * (key - lead) >= MIN_INTERVAL && key != taken) {
      return key;
    }
  }
}
