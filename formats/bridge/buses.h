// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's audio ports, grouped into buses: the main input if it has one, the sidechain if it has
// one, and the output. A host may give any of them one channel or two, or none.
#pragma once

#include "dsp/core/units.h"
#include "lib/controls/catalogue.h"

typedef struct {
  int channels;  ///< 0 if there is no such bus.
  const char* name;
  bool is_sidechain;
} MlsaBus;

MLSA_REALTIME static inline MlsaBus mlsa_bus_at(const MlsaPlugin* plugin, bool is_input,
                                                int index) {
  if (!is_input) return (MlsaBus){index == 0 ? plugin->channels : 0, "Output", false};
  const int main_buses = plugin->family->is_instrument ? 0 : 1;
  if (index == 0 && main_buses > 0) return (MlsaBus){plugin->channels, "Input", false};
  const bool exists = index == main_buses && mlsa_plugin_index(plugin, MLSA_PORT_SIDECHAIN) >= 0;
  return (MlsaBus){exists ? 1 : 0, "Sidechain", true};
}

static inline int mlsa_bus_count(const MlsaPlugin* plugin, bool is_input) {
  int count = 0;
  while (mlsa_bus_at(plugin, is_input, count).channels > 0) ++count;
  return count;
}

typedef struct {
  int count;
  float* samples[MLSA_MAX_CHANNELS];
} MlsaChannelSet;

/// A host's buffers. Any two may be the same memory.
typedef struct {
  MlsaChannelSet in;
  MlsaChannelSet sidechain;
  MlsaChannelSet out;
} MlsaHostAudio;

/// Enters a host's channels for one bus. `channels`, and each of them, may be NULL.
MLSA_REALTIME void mlsa_host_audio_connect(MlsaHostAudio* audio, const MlsaPlugin* plugin,
                                           bool is_input, int index, float* const* channels,
                                           int count);

MLSA_REALTIME void mlsa_host_audio_advance(MlsaHostAudio* audio, size_t samples);

/// One channel goes to both sides, two go to one as their mean, and none give silence.
MLSA_REALTIME void mlsa_channel_set_copy(MlsaChannelSet from, MlsaChannelSet to, size_t samples);
