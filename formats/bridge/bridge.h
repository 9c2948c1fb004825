// SPDX-License-Identifier: GPL-2.0-or-later
// Hosts the LV2 plugin inside the wrapper of another format, and holds what they exchange.
#pragma once

#include "formats/bridge/guest.h"
#include "formats/bridge/parameters.h"
#include "formats/bridge/ring.h"
#include "plugin/interface/messages.h"
#include "plugin/interface/urid_map.h"

/// For a callback's parameter that a format dictates, and we have no use for.
#define MLSA_UNUSED __attribute__((unused))

enum { MLSA_ATOM_PORT_BYTES = 8192 };

typedef union {
  LV2_Atom_Sequence sequence;
  uint64_t room[MLSA_ATOM_PORT_BYTES / sizeof(uint64_t)];
} MlsaAtomPort;

/// Values are those of the ports, by index.
typedef struct {
  const MlsaPlugin* plugin;
  MlsaUridMap urids;
  MlsaUris uris;
  MlsaGuest* guest;

  _Atomic float values[MLSA_PORT_COUNT];  ///< The latest from any thread, to show and to save.
  atomic_bool reload;                     ///< All of them are to reach the ports, as after a state.
  atomic_uint latency;                    ///< As of the last run.
  atomic_bool has_editor;
  MlsaRing to_plugin;  ///< Atoms from the editor.
  MlsaRing to_editor;

  // The audio thread's, or the main thread's while the host does not process.
  float ports[MLSA_PORT_COUNT];
  MlsaAtomPort control;
  MlsaAtomPort notify;
} MlsaBridge;

/// Returns false if there is no memory; mlsa_bridge_destroy is safe either way. The bridge must be
/// zeroed, and stay where it is.
bool mlsa_bridge_init(MlsaBridge* bridge, const MlsaPlugin* plugin);

void mlsa_bridge_destroy(MlsaBridge* bridge);

/// Connects the guest to the bridge's ports, and frees the guest before it.
void mlsa_bridge_replace_guest(MlsaBridge* bridge, MlsaGuest* guest);

/// A parameter's value, in its own terms.
static inline double mlsa_bridge_value(const MlsaBridge* bridge, MlsaParameter parameter) {
  return mlsa_parameter_convert(parameter, bridge->values[parameter.id]);
}
