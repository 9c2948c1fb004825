// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's audio ports, grouped into buses: the main input if it has one, the sidechain if it has
// one, and the output.
#pragma once

#include "dsp/stream/buffers.h"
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

/// Enters a host's channels for one bus. It may give fewer than the bus has, or NULL.
MLSA_REALTIME static inline void mlsa_bus_connect(const MlsaPlugin* plugin, bool is_input,
                                                  int index, float* const* channels, int count,
                                                  MlsaBuffers* buffers) {
  const MlsaBus bus = mlsa_bus_at(plugin, is_input, index);
  for (int c = 0; channels && c < count && c < bus.channels && c < MLSA_MAX_CHANNELS; ++c) {
    if (!is_input) {
      buffers->out[c] = channels[c];
    } else if (bus.is_sidechain) {
      buffers->sidechain = channels[c];
    } else {
      buffers->in[c] = channels[c];
    }
  }
}
