// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's presets, and its saved state.
#pragma once

#include "cli/host/host.h"

/// The plugin's presets, with their descriptions loaded. Free the result with lilv_nodes_free.
LilvNodes* mlsa_presets_list(const MlsaHost* host);

/// Copies a preset's rdfs:label or rdfs:comment, as `field` says, or an empty string.
void mlsa_preset_text(LilvWorld* world, const LilvNode* preset, const char* field, char* text,
                      size_t size);

/// Looks for `name` among the factory presets, the user's saved sounds, the files, and the presets
/// that hosts have saved, in that order. It may be a label in any case, a URI or its last part, or
/// a file's name. On success `error` holds a warning, or is empty. If the preset's own file does
/// not load, the host has logged why.
bool mlsa_preset_load(MlsaHost* host, const char* name, MlsaError* error);

/// Sets the controls and restores the plugin's state.
void mlsa_state_restore(MlsaHost* host, const LilvState* state);
