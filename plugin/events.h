// SPDX-License-Identifier: GPL-2.0-or-later
// Sequences of events: read without trusting the sizes inside, and written within their room.
#pragma once

#include <lv2/atom/atom.h>
#include <stdbool.h>
#include <stddef.h>

#include "dsp/core/realtime.h"

typedef struct {
  const uint8_t* next;
  size_t bytes_left;
} MlsaEvents;

/// A NULL sequence has no events.
MLSA_REALTIME MlsaEvents mlsa_events_begin(const LV2_Atom_Sequence* sequence);

/// The next event, or NULL at the end or at one that reaches past the end.
MLSA_REALTIME const LV2_Atom_Event* mlsa_events_next(MlsaEvents* events);

/// A sequence being written, that never passes the room that the host gave.
typedef struct {
  LV2_Atom_Sequence* sequence;
  size_t bytes_left;
} MlsaOutbox;

/// Empties an output port. Nothing fits in a NULL one.
MLSA_REALTIME MlsaOutbox mlsa_outbox_begin(LV2_Atom_Sequence* port, uint32_t sequence_type);

/// Adds an event at the start of the block. Returns false if it does not fit.
MLSA_REALTIME bool mlsa_outbox_put(MlsaOutbox* outbox, uint32_t type, const void* body,
                                   uint32_t size);
