// SPDX-License-Identifier: GPL-2.0-or-later
// Hosts the LV2 plugin inside the wrapper of another format, and holds what they exchange.
//
// A host may make its calls in any order, and from several threads at once. Only a block and a
// change of rate touch the effect, and they exclude each other. Any other call leaves a value or a
// flag for the next block.
#pragma once

#include "formats/bridge/file_worker.h"
#include "formats/bridge/parameters.h"
#include "formats/bridge/ring.h"
#include "plugin/interface/urid_map.h"

/// For a callback's parameter that a format dictates, and we have no use for.
#define MLSA_UNUSED __attribute__((unused))

enum { MLSA_ATOM_PORT_BYTES = 8192, MLSA_BRIDGE_SAMPLES = 1024 };

/// Values are those of the ports, by index.
typedef struct {
  const MlsaPlugin* plugin;
  const LV2_Descriptor* descriptor;
  MlsaInstance* instance;
  MlsaUridMap urids;
  MlsaFileWorker worker;

  atomic_uint users;                      ///< See mlsa_bridge_try_enter.
  _Atomic double rate_hz;                 ///< The host's, which the plugin may not support.
  _Atomic float values[MLSA_PORT_COUNT];  ///< The latest from any thread, to show and to save.
  atomic_bool reload;                     ///< All of them are to reach the ports, as after a state.
  atomic_bool reset;                      ///< All sound and all notes are to be forgotten.
  atomic_uint latency;

  // What an editor leaves and takes. None of it fills up while the host does not process.
  atomic_bool has_editor;
  atomic_bool editor_keys[MLSA_VIEW_KEYS];  ///< Held on its small keyboard.
  MlsaRing views;
  MlsaMemoryMessage editor_memory[MLSA_MEMORY_PAGES];  ///< The main thread's.

  // These belong to whoever has entered.
  bool played_keys[MLSA_VIEW_KEYS];  ///< Of the editor's.
  float ports[MLSA_PORT_COUNT];
  float in[MLSA_MAX_CHANNELS][MLSA_BRIDGE_SAMPLES];
  float sidechain[MLSA_BRIDGE_SAMPLES];
  float out[MLSA_MAX_CHANNELS][MLSA_BRIDGE_SAMPLES];
  union {
    LV2_Atom_Sequence sequence;
    uint64_t room[MLSA_ATOM_PORT_BYTES / sizeof(uint64_t)];
  } notify;
} MlsaBridge;

/// Returns false if there is no memory; mlsa_bridge_destroy is safe either way. The bridge must be
/// zeroed, and stay where it is.
bool mlsa_bridge_init(MlsaBridge* bridge, const MlsaPlugin* plugin);

void mlsa_bridge_destroy(MlsaBridge* bridge);

/// Takes the effect for one block. Returns false at once if another call has it.
MLSA_REALTIME bool mlsa_bridge_try_enter(MlsaBridge* bridge);

MLSA_REALTIME void mlsa_bridge_leave(MlsaBridge* bridge);

/// Waits for a block that is running. At a rate that the plugin does not support, the input passes.
/// Returns false, and changes nothing, if there is no memory.
bool mlsa_bridge_set_rate(MlsaBridge* bridge, double rate_hz);

/// The next block starts from silence, with all the values. It waits for a file that is loading, so
/// that an export has the file from its first sample.
void mlsa_bridge_activate(MlsaBridge* bridge);

/// Has the next block take all the values, and gives their latency at once: a host may ask for it
/// before that block.
MLSA_REALTIME void mlsa_bridge_refresh(MlsaBridge* bridge);

/// A parameter's value, in its own terms.
static inline double mlsa_bridge_value(const MlsaBridge* bridge, MlsaParameter parameter) {
  return mlsa_parameter_convert(parameter, bridge->values[parameter.id]);
}
