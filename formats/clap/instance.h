// SPDX-License-Identifier: GPL-2.0-or-later
// One instance of a plugin as CLAP, and the extensions that it offers.
#pragma once

#include <clap/ext/audio-ports.h>
#include <clap/ext/gui.h>
#include <clap/ext/note-ports.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/ext/timer-support.h>

#include "formats/bridge/embedded_editor.h"
#include "formats/clap/edits.h"

typedef struct {
  clap_plugin_t plugin;
  const clap_host_t* host;
  const clap_host_params_t* host_params;  ///< Or NULL.
  MlsaBridge bridge;
  MlsaEmbeddedEditor editor;
  clap_id timer;
  MlsaClapEdits edits;
  atomic_uint reported_latency;
  atomic_bool restart_requested;
} MlsaClap;

static inline MlsaClap* mlsa_clap(const clap_plugin_t* plugin) {
  return plugin->plugin_data;
}

extern const clap_plugin_audio_ports_t MLSA_CLAP_AUDIO_PORTS;
extern const clap_plugin_note_ports_t MLSA_CLAP_NOTE_PORTS;
extern const clap_plugin_params_t MLSA_CLAP_PARAMS;
extern const clap_plugin_state_t MLSA_CLAP_STATE;
extern const clap_plugin_gui_t MLSA_CLAP_GUI;
extern const clap_plugin_timer_support_t MLSA_CLAP_TIMER;
