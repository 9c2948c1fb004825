// SPDX-License-Identifier: GPL-2.0-or-later
// The editor's edits and gestures, on their way to the audio thread, which tells the host.
//
// Each parameter keeps only what is still to be told. So nothing fills up, however fast the mouse
// and however long the host waits: the last value arrives, and every gesture that began also ends.
#pragma once

#include <clap/events.h>

#include "formats/bridge/block.h"

/// It starts zeroed. It is indexed by a parameter's id.
typedef struct {
  atomic_uint flags[MLSA_PORT_COUNT];
  _Atomic double values[MLSA_PORT_COUNT];
  atomic_bool open[MLSA_PORT_COUNT];  ///< The host knows of a gesture.
} MlsaClapEdits;

void mlsa_clap_edits_gesture(MlsaClapEdits* edits, MlsaParameter parameter, bool begins);

void mlsa_clap_edits_set(MlsaClapEdits* edits, MlsaParameter parameter, double value);

/// Forgets the values, which a state has replaced. Gestures are still told.
void mlsa_clap_edits_discard(MlsaClapEdits* edits);

/// Gives them to the plugin and the host. What the host has no room for waits for the next call.
MLSA_REALTIME void mlsa_clap_edits_send(MlsaClapEdits* edits, MlsaBlock* block,
                                        const clap_output_events_t* out);
