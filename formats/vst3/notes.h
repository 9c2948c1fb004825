// SPDX-License-Identifier: GPL-2.0-or-later
// A block's list of note events, read in order of time.
#pragma once

#include "formats/bridge/block.h"
#include "formats/vst3/api.h"

typedef struct {
  struct v3_event_list** list;
  int32_t count;
  bool sorted;
  bool ended;
  int32_t place;  ///< Of the next event.
  int32_t time;   ///< Of that.
} MlsaVst3Notes;

/// `list` may be NULL.
MLSA_REALTIME MlsaVst3Notes mlsa_vst3_notes_begin(struct v3_event_list** list);

/// Gives the block the next event, and moves on.
MLSA_REALTIME void mlsa_vst3_notes_play(MlsaVst3Notes* notes, MlsaBlock* block);
