// SPDX-License-Identifier: GPL-2.0-or-later
// VST3 gives a block one list of notes, and a queue of points for each parameter, in any order.
// This plays them all in order of time. A continuous control moves in a straight line to each
// point.
#pragma once

#include "formats/bridge/block.h"
#include "formats/vst3/api.h"

/// Runs the block up to its last event. Either list may be NULL.
MLSA_REALTIME void mlsa_vst3_play_events(MlsaBlock* block, struct v3_param_changes** changes,
                                         struct v3_event_list** notes);
