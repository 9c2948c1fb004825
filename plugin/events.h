// Reads a sequence of events without trusting the sizes inside it.
#pragma once

#include <lv2/atom/atom.h>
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
