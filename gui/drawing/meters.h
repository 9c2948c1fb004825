// SPDX-License-Identifier: GPL-2.0-or-later
// The level meters, with their scale, the gate's mark and the limiter's sign.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

/// Names go just below the box, and the sign just above.
void mlsa_meters_paint(cairo_t* cr, const MlsaModel* model, MlsaBox box);

MlsaBox mlsa_meters_column(const MlsaModel* model, MlsaBox box, MlsaMeter meter);

/// Where the gate's mark is grabbed. It has no height if the plugin has no gate.
MlsaBox mlsa_meters_gate_box(const MlsaModel* model, MlsaBox box);

float mlsa_meters_db_at(MlsaBox box, float y);
