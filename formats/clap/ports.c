// SPDX-License-Identifier: GPL-2.0-or-later
// CLAP's audio ports and note ports.

#include <stdio.h>

#include "formats/bridge/buses.h"
#include "formats/clap/instance.h"

static uint32_t count_audio(const clap_plugin_t* plugin, bool is_input) {
  return (uint32_t)mlsa_bus_count(mlsa_clap(plugin)->bridge.plugin, is_input);
}

static bool describe_audio(const clap_plugin_t* plugin, uint32_t index, bool is_input,
                           clap_audio_port_info_t* info) {
  const MlsaBus bus = mlsa_bus_at(mlsa_clap(plugin)->bridge.plugin, is_input, (int)index);
  *info =
      (clap_audio_port_info_t){.id = index,
                               .flags = bus.is_sidechain ? 0 : CLAP_AUDIO_PORT_IS_MAIN,
                               .channel_count = (uint32_t)bus.channels,
                               .port_type = bus.channels == 1 ? CLAP_PORT_MONO : CLAP_PORT_STEREO,
                               .in_place_pair = CLAP_INVALID_ID};
  snprintf(info->name, sizeof info->name, "%s", bus.name);
  return bus.channels > 0;
}

const clap_plugin_audio_ports_t MLSA_CLAP_AUDIO_PORTS = {count_audio, describe_audio};

static uint32_t count_notes(MLSA_UNUSED const clap_plugin_t* plugin, bool is_input) {
  return is_input ? 1 : 0;
}

// Only CLAP's own notes have ids and tunings. Controllers still come as MIDI.
static bool describe_notes(MLSA_UNUSED const clap_plugin_t* plugin, uint32_t index, bool is_input,
                           clap_note_port_info_t* info) {
  *info = (clap_note_port_info_t){.supported_dialects = CLAP_NOTE_DIALECT_CLAP |
                                                        CLAP_NOTE_DIALECT_MIDI |
                                                        CLAP_NOTE_DIALECT_MIDI_MPE,
                                  .preferred_dialect = CLAP_NOTE_DIALECT_CLAP,
                                  .name = "Notes"};
  return is_input && index == 0;
}

const clap_plugin_note_ports_t MLSA_CLAP_NOTE_PORTS = {count_notes, describe_notes};
