// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/paint.h"

#include "dsp/core/units.h"

MlsaColour mlsa_tint_colour(MlsaTint tint) {
  static const MlsaColour TINTS[] = {
      [MLSA_TINT_SOURCE] = 0xF2B45A,  [MLSA_TINT_CARRIER] = 0x74AAF2, [MLSA_TINT_FILTER] = 0x5FE0C0,
      [MLSA_TINT_HARMONY] = 0xC99AF5, [MLSA_TINT_PLAIN] = 0xC9D1DC,
  };
  return TINTS[tint];
}

static float channel(MlsaColour colour, unsigned shift) {
  return (float)(colour >> shift & 0xFFU);
}

MlsaColour mlsa_blend(MlsaColour from, MlsaColour to, float fraction) {
  MlsaColour blend = 0;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    blend |= (MlsaColour)mlsa_lerp(channel(from, shift), channel(to, shift), fraction) << shift;
  }
  return blend;
}

void mlsa_paint_with(cairo_t* cr, MlsaColour colour) {
  cairo_set_source_rgb(cr, channel(colour, 16) / 255, channel(colour, 8) / 255,
                       channel(colour, 0) / 255);
}

void mlsa_paint_box(cairo_t* cr, MlsaBox box, float corner_radius, MlsaColour colour) {
  mlsa_paint_with(cr, colour);
  if (corner_radius > 0) {
    const MlsaBox centres = mlsa_box_inset(box, corner_radius, corner_radius);
    cairo_new_sub_path(cr);
    for (int corner = 0; corner < 4; ++corner) {
      cairo_arc(cr, centres.x + (corner % 3 == 0 ? centres.width : 0),
                centres.y + (corner < 2 ? centres.height : 0), corner_radius, corner * M_PI_2,
                (corner + 1) * M_PI_2);
    }
  } else {
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  }
  cairo_fill(cr);
}

void mlsa_paint_clip(cairo_t* cr, MlsaBox box) {
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_clip(cr);
}
