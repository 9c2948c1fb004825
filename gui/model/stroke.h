// SPDX-License-Identifier: GPL-2.0-or-later
// A stroke on the curve. After every move the frame is fitted anew to the whole stroke, so the
// result does not depend on the pointer's speed or direction.
#pragma once

#include <stdbool.h>

#include "dsp/stream/view.h"

/// Fractions of the graph, from its top left corner.
typedef struct {
  float x;
  float y;
} MlsaPlace;

enum { MLSA_STROKE_POINTS = 256 };

typedef struct {
  MlsaCepstrum before;
  float rate_hz;
  float lift;  ///< From the pointer to what it holds, in heights of the graph.
  bool drawn[MLSA_STROKE_POINTS];
  MlsaPlace places[MLSA_STROKE_POINTS];  ///< The last in each column of the graph.
} MlsaStroke;

void mlsa_stroke_add(MlsaStroke* stroke, MlsaPlace place);

/// The frame that follows the stroke, and away from it stays as it was before.
MlsaCepstrum mlsa_stroke_fit(const MlsaStroke* stroke);
