// SPDX-License-Identifier: GPL-2.0-or-later
// What a host does around processing. None of it may be called while a block is processed.
#pragma once

#include "formats/bridge/bridge.h"

/// Moves to another sample rate, and keeps the file. Returns false, and changes nothing, at a rate
/// that the plugin does not support.
bool mlsa_bridge_set_rate(MlsaBridge* bridge, double rate_hz);

/// Gives the plugin the latest values, which brings the latency up to date.
MLSA_REALTIME void mlsa_bridge_refresh(MlsaBridge* bridge);

/// Forgets all sound and all notes.
MLSA_REALTIME void mlsa_bridge_reset(MlsaBridge* bridge);
