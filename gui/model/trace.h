// The last seconds of pitch, as it was sung and as it came out, and the range that shows them.
#pragma once

#include <stdbool.h>

#include "dsp/stream/view.h"

enum { MLSA_TRACE_POINTS = 4 * MLSA_VIEWS_PER_SECOND, MLSA_TRACE_LINES = 1 + MLSA_VIEW_LINES };

/// Pitches are MIDI keys, and 0 is none.
typedef struct {
  float keys[MLSA_TRACE_LINES]
            [MLSA_TRACE_POINTS];  ///< The voice, then what comes out. Oldest first.
  float low;
  float high;
} MlsaTrace;

MlsaTrace mlsa_trace_start(void);

/// Returns whether that changes the picture.
bool mlsa_trace_add(MlsaTrace* trace, const MlsaView* view);
