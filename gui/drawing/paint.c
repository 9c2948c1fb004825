#include "gui/drawing/paint.h"

#include <stdio.h>

#include "io/utf8.h"
#include "plugin/interface/messages.h"

MlsaColour mlsa_tint_colour(MlsaTint tint) {
  static const MlsaColour TINTS[] = {
      [MLSA_TINT_SOURCE] = 0xF2B45A,
      [MLSA_TINT_CARRIER] = 0x74AAF2,
      [MLSA_TINT_FILTER] = 0x5FE0C0,
      [MLSA_TINT_PLAIN] = 0xC9D1DC,
  };
  return TINTS[tint];
}

static float channel(MlsaColour colour, unsigned shift) {
  return (float)(colour >> shift & 0xFFU);
}

MlsaColour mlsa_blend(MlsaColour from, MlsaColour to, float share) {
  MlsaColour blend = 0;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    blend |= (MlsaColour)mlsa_lerp(channel(from, shift), channel(to, shift), share) << shift;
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

static float width_of(cairo_t* cr, const char* text) {
  cairo_text_extents_t extents;
  cairo_text_extents(cr, text, &extents);
  return (float)extents.x_advance;
}

// Keeps about `kept` bytes, from both ends.
static void shorten(const char* text, size_t kept, char* out, size_t size) {
  size_t head = kept / 3;
  size_t tail = strlen(text) - (kept - head);
  while (head > 0 && mlsa_utf8_continues(text[head])) --head;
  while (mlsa_utf8_continues(text[tail])) ++tail;
  snprintf(out, size, "%.*s\u2026%s", (int)head, text, text + tail);
}

float mlsa_paint_text(cairo_t* cr, MlsaBox box, const char* text, MlsaTextStyle style) {
  char whole[MLSA_TEXT_BYTES];
  char shortened[MLSA_TEXT_BYTES + 4];
  mlsa_utf8_copy_printable(text, whole, sizeof whole);
  cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, style.size);
  const char* shown = whole;
  float width = width_of(cr, shown);
  for (size_t kept = strlen(whole); width > box.width && kept > 0;) {
    kept = (size_t)((float)(kept - 1) * mlsa_max(box.width, 0) / width);
    shorten(whole, kept, shortened, sizeof shortened);
    width = width_of(cr, shown = shortened);
  }
  const float cap_height = 0.72F * style.size;
  mlsa_paint_with(cr, style.colour);
  cairo_move_to(cr, roundf(box.x + (box.width - width) * (float)style.align / 2),
                roundf(box.y + (box.height + cap_height) / 2));
  cairo_show_text(cr, shown);
  cairo_new_path(cr);
  return width;
}
