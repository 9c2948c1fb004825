// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder's graphs. Each draws its labels just outside its box.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

/// Level over frequency: the source, the carrier, the frame and the filter.
void mlsa_graph_curves(cairo_t* cr, const MlsaModel* model, MlsaBox box);

/// Whether the frame is anything but flat.
bool mlsa_graph_has_drawing(const MlsaModel* model);

/// The frame's coefficients.
void mlsa_graph_bars(cairo_t* cr, const MlsaModel* model, MlsaBox box);
