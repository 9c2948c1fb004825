// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's presets, and its saved state.
#pragma once

#include "cli/host/host.h"

/// The plugin's presets, with their descriptions loaded. Free the result with lilv_nodes_free.
LilvNodes* mlsa_presets_list(const MlsaHost* host);

/// Copies a preset's rdfs:label or rdfs:comment, as `field` says, or an empty string.
void mlsa_preset_text(const MlsaHost* host, const LilvNode* preset, const char* field, char* text,
                      size_t size);

/// `name` is a preset's URI, the last part of that, or its label, in any case.
bool mlsa_preset_load(MlsaHost* host, const char* name, MlsaError* error);

/// Sets the controls and restores the plugin's state.
void mlsa_state_restore(MlsaHost* host, const LilvState* state);
