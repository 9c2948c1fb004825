// SPDX-License-Identifier: GPL-2.0-or-later
// Small keyboards: the synth's, over the range of `root`, and the one octave of Voice's scale.
#pragma once

#include "gui/drawing/widget.h"

/// The synth's lights the notes that sound. The scale's lights and names the scale's notes.
/// A dot marks the widget's value, if it is `marked`.
void mlsa_piano_paint(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget, MlsaColour lit,
                      bool marked);

MlsaBox mlsa_piano_key_box(const MlsaWidget* widget, int key);

int mlsa_piano_key_at(const MlsaWidget* widget, float x, float y);
