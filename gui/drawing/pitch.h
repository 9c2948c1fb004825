// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's display of pitch.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

/// The last seconds over the scale's notes: what was sung, what came out, and the keys held.
/// Labels go just outside the box.
void mlsa_pitch_paint_trace(cairo_t* cr, const MlsaModel* model, MlsaBox box);

/// The note that is being sung, and how many cents the voice is off it.
void mlsa_pitch_paint_note(cairo_t* cr, const MlsaModel* model, MlsaBox box);

/// The colour of the keys that are held.
MlsaColour mlsa_pitch_held_colour(void);
