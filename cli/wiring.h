// SPDX-License-Identifier: GPL-2.0-or-later
// Whether the plugin, as `mlsa render` has set it, listens to what it is given.
#pragma once

#include "cli/render_options.h"

/// Sets the switches that the options imply and do not name. Fails if the result needs a sidechain,
/// a file or notes that were not given, and would be silent.
bool mlsa_wiring_complete(const MlsaRenderOptions* options, MlsaHost* host, MlsaError* error);

/// Warns of a sidechain, frames or notes that were given, and that these settings never use.
void mlsa_wiring_warn(const MlsaRenderOptions* options, const MlsaHost* host);

/// Whether the plugin has no main input, so that IN goes to its sidechain.
bool mlsa_wiring_is_instrument(const MlsaHost* host);

/// Whether the settings need MIDI notes.
bool mlsa_wiring_plays_keys(const MlsaHost* host);
