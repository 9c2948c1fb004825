// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/axes.h"

#include <math.h>

enum { LABEL_WIDTH = 40, LABEL_HEIGHT = 24, GAP = 6 };

void mlsa_axis_rule(cairo_t* cr, MlsaBox box, float depth, const char* label, bool strong) {
  const float y = roundf(box.y + depth * box.height);
  mlsa_paint_box(cr, (MlsaBox){box.x, y, box.width, 1}, 0,
                 strong ? MLSA_COLOUR_RAISED : MLSA_COLOUR_GRID);
  mlsa_paint_text(cr, (MlsaBox){box.x - LABEL_WIDTH - GAP, y, LABEL_WIDTH, 1}, label,
                  (MlsaTextStyle){MLSA_SMALL_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_RIGHT, false});
}

void mlsa_axis_label_below(cairo_t* cr, MlsaBox box, float across, const char* label,
                           float* taken_x) {
  const MlsaTextStyle style = {MLSA_SMALL_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_CENTRE, false};
  const float x = box.x + across * box.width;
  const float half = mlsa_text_width(cr, label, style) / 2;
  if (x - half < *taken_x) return;
  *taken_x = x + half + GAP;
  mlsa_paint_text(cr, (MlsaBox){x - LABEL_WIDTH, box.y + box.height, 2 * LABEL_WIDTH, LABEL_HEIGHT},
                  label, style);
}
