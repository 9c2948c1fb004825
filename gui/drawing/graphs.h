// The graphs in the display. Each draws its labels just outside its box.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

/// Level over frequency: the source, the carrier, the frame and the filter.
void mlsa_graph_curves(cairo_t* cr, const MlsaModel* model, MlsaBox box);

/// The frame's coefficients.
void mlsa_graph_bars(cairo_t* cr, const MlsaModel* model, MlsaBox box);

/// The last seconds of pitch, as sung and as it comes out, over the scale's notes.
void mlsa_graph_pitch(cairo_t* cr, const MlsaModel* model, MlsaBox box);
