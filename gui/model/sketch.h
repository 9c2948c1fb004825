// Changes to the frame c0 to c39. Places are shares of the graph, from its top left corner.
#pragma once

#include "gui/model/model.h"

typedef struct {
  float x;
  float y;
} MlsaPlace;

void mlsa_sketch_touch(const MlsaModel* model, bool grabbed);

/// Draws a stroke on the curve or across the bars, whichever is shown. The curve passes through
/// its end, as far as the ports' ranges allow.
void mlsa_sketch_stroke(MlsaModel* model, MlsaPlace from, MlsaPlace to);

void mlsa_sketch_reset(MlsaModel* model);

void mlsa_sketch_capture(MlsaModel* model);

/// The coefficient whose bar is at `x`.
int mlsa_sketch_bar_at(float x);

/// Where the bar of a value ends. Small values, which most coefficients have, get more height.
float mlsa_sketch_bar_depth(float value);
