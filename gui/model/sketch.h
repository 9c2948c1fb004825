// SPDX-License-Identifier: GPL-2.0-or-later
// Changes to the frame c0 to c39.
#pragma once

#include "gui/model/model.h"
#include "gui/model/stroke.h"

void mlsa_sketch_touch(const MlsaModel* model, bool grabbed);

/// Takes hold of the curve or the bar at a place, wherever above or below it the pointer is. So a
/// click changes nothing, and the level moves only as far as the pointer does.
MlsaStroke mlsa_sketch_begin(const MlsaModel* model, MlsaPlace place);

/// Goes on with a stroke on the curve or across the bars, whichever is shown. The curve follows
/// it as far as the ports' ranges allow.
void mlsa_sketch_stroke(MlsaModel* model, MlsaStroke* stroke, MlsaPlace from, MlsaPlace to);

void mlsa_sketch_reset(MlsaModel* model);

void mlsa_sketch_capture(MlsaModel* model);

/// The coefficient whose bar is at `x`.
int mlsa_sketch_bar_at(float x);

/// Where the bar of a value ends. Small values, which most coefficients have, get more height.
float mlsa_sketch_bar_depth(float value);
