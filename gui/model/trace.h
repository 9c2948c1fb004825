// SPDX-License-Identifier: GPL-2.0-or-later
// The last seconds of pitch, as it was sung and as it came out, and the range that shows them.
#pragma once

#include <stdbool.h>

#include "dsp/stream/view.h"

enum {
  MLSA_TRACE_SECONDS = 6,
  MLSA_TRACE_POINTS = MLSA_TRACE_SECONDS * MLSA_VIEWS_PER_SECOND,
  MLSA_TRACE_LINES = 1 + MLSA_VIEW_LINES
};

typedef struct {
  float low;
  float high;
} MlsaKeyRange;

/// Pitches are MIDI keys, and 0 is none. The oldest point is first.
typedef struct {
  float keys[MLSA_TRACE_LINES][MLSA_TRACE_POINTS];  ///< The voice, the lead, and the harmonies.
  bool held[MLSA_TRACE_POINTS][MLSA_VIEW_KEYS];
  MlsaKeyRange shown;
  MlsaKeyRange wanted;  ///< It changes only when a line leaves it, so that the axis stands still.
} MlsaTrace;

MlsaTrace mlsa_trace_start(void);

/// Returns whether that changes the picture.
bool mlsa_trace_add(MlsaTrace* trace, const MlsaView* view);

/// The sung pitch over about one cycle of a vibrato, or since its note began. 0 in a pause.
float mlsa_trace_sung_key(const MlsaTrace* trace);
