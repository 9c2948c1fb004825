// SPDX-License-Identifier: GPL-2.0-or-later
// Grid lines and their labels, which go just outside a graph's box.
#pragma once

#include "gui/drawing/paint.h"

/// The least distance between two labels that stand above each other.
enum { MLSA_AXIS_LINE_HEIGHT = 13 };

/// A line across the box, at a depth from 0 at its top to 1, with a label on its left.
void mlsa_axis_rule(cairo_t* cr, MlsaBox box, float depth, const char* label, bool strong);

/// A label under the box, from 0 at its left to 1. Draw them from left to right: one that would
/// reach back to `*taken_x` is left out.
void mlsa_axis_label_below(cairo_t* cr, MlsaBox box, float across, const char* label,
                           float* taken_x);
