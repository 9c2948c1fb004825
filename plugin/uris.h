// The URIs that plugin and editor exchange, as numbers.
#pragma once

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/urid/urid.h>

typedef struct {
  LV2_URID atom_sequence;
  LV2_URID midi_event;
} MlsaUris;

static inline MlsaUris mlsa_uris_map(const LV2_URID_Map* map) {
  return (MlsaUris){
      .atom_sequence = map->map(map->handle, LV2_ATOM__Sequence),
      .midi_event = map->map(map->handle, LV2_MIDI__MidiEvent),
  };
}
