// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/midi/overlaps.h"

enum { CHANNELS = 16, KEYS = 128 };

// A Note Off this soon after a key is struck again belongs to the first note, provided that a later
// Note Off remains for the second.
static const double ABUTTING_SECONDS = 0.1;

typedef struct {
  int spare_offs;  ///< In the rest of the song: the most by which Note Offs get ahead of Note Ons.
  bool off_is_next;
  int depth;  ///< Strikes that have not been lifted.
  double struck_seconds;
  double stray_off_seconds;
  bool has_stray_off;
} Key;

static Key* key_of(Key keys[][KEYS], const MlsaMidiEvent* event) {
  if (event->dropped || !mlsa_midi_is_note(event)) return NULL;
  return &keys[event->message[0] % CHANNELS][event->message[1]];
}

static void look_ahead(MlsaMidiSong* song, Key keys[][KEYS]) {
  for (size_t i = song->count; i-- > 0;) {
    MlsaMidiEvent* event = &song->events[i];
    Key* key = key_of(keys, event);
    if (!key) continue;
    event->has_spare_off = key->spare_offs > 0;
    event->off_is_next = key->off_is_next;
    key->off_is_next = !mlsa_midi_is_strike(event);
    key->spare_offs += key->off_is_next ? 1 : -(key->spare_offs > 0);
  }
}

// A note of no length may be stored with its end first, and would then never end.
static void strike(Key* key, MlsaMidiEvent* event) {
  event->dropped =
      key->has_stray_off && key->stray_off_seconds == event->seconds && !event->has_spare_off;
  key->has_stray_off = false;
  if (event->dropped) return;
  event->restrikes = key->depth++ > 0;
  key->struck_seconds = event->seconds;
}

static void lift(Key* key, MlsaMidiEvent* event) {
  const bool abuts = event->seconds - key->struck_seconds < ABUTTING_SECONDS;
  event->dropped = key->depth > 1 && (event->off_is_next || (abuts && event->has_spare_off));
  key->has_stray_off = key->depth == 0;
  key->stray_off_seconds = event->seconds;
  key->depth = event->dropped ? key->depth - 1 : 0;
}

void mlsa_midi_resolve_overlaps(MlsaMidiSong* song) {
  Key keys[CHANNELS][KEYS] = {0};
  look_ahead(song, keys);
  for (size_t i = 0; i < song->count; ++i) {
    MlsaMidiEvent* event = &song->events[i];
    Key* key = key_of(keys, event);
    if (key) (mlsa_midi_is_strike(event) ? strike : lift)(key, event);
  }
}
