// SPDX-License-Identifier: GPL-2.0-or-later
// Text in any script for which a font is installed. Cairo alone draws with one font, and boxes for
// whatever that lacks.

#include <stdio.h>

#include "gui/drawing/fonts.h"
#include "gui/drawing/paint.h"
#include "io/utf8.h"
#include "plugin/interface/messages.h"

// Measures or draws each run of characters that share a font. Returns the width, if it measures.
static float go_through(cairo_t* cr, const char* text, MlsaTextStyle style, bool draw) {
  float width = 0;
  for (size_t length = 0, bytes = 0; *text; text += length) {
    const char* family = mlsa_font_family(text, &length);
    while (text[length] && mlsa_font_family(text + length, &bytes) == family) length += bytes;
    char run[MLSA_TEXT_BYTES + 4];
    snprintf(run, sizeof run, "%.*s", (int)length, text);
    cairo_select_font_face(cr, family, CAIRO_FONT_SLANT_NORMAL,
                           style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, style.size);
    cairo_text_extents_t extents = {0};
    if (draw) {
      cairo_show_text(cr, run);
    } else {
      cairo_text_extents(cr, run, &extents);
    }
    width += (float)extents.x_advance;
  }
  return width;
}

float mlsa_text_width(cairo_t* cr, const char* text, MlsaTextStyle style) {
  return go_through(cr, text, style, false);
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
  const char* shown = whole;
  float width = mlsa_text_width(cr, shown, style);
  for (size_t kept = strlen(whole); width > box.width && kept > 0;) {
    kept = (size_t)((float)(kept - 1) * mlsa_max(box.width, 0) / width);
    shorten(whole, kept, shortened, sizeof shortened);
    width = mlsa_text_width(cr, shown = shortened, style);
  }
  const float cap_height = 0.72F * style.size;
  mlsa_paint_with(cr, style.colour);
  cairo_move_to(cr, roundf(box.x + (box.width - width) * (float)style.align / 2),
                roundf(box.y + (box.height + cap_height) / 2));
  go_through(cr, shown, style, true);
  cairo_new_path(cr);
  return width;
}

void mlsa_paint_entry(cairo_t* cr, MlsaBox box, const char* text, int caret, MlsaColour tint) {
  const MlsaTextStyle style = {MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_CENTRE, false};
  const MlsaBox inside = mlsa_box_inset(box, 4, 3);
  mlsa_paint_box(cr, box, 4, tint);
  mlsa_paint_box(cr, mlsa_box_inset(box, 1, 1), 3, MLSA_COLOUR_WELL);
  if (caret < 0) {
    const float margin = mlsa_max(inside.width - mlsa_text_width(cr, text, style) - 4, 0) / 2;
    mlsa_paint_box(cr, mlsa_box_inset(inside, margin, 0), 2, MLSA_COLOUR_HOVER);
  }
  const float width = mlsa_paint_text(cr, inside, text, style);
  if (caret < 0) return;
  const float x = box.x + (box.width + width) / 2 - mlsa_text_width(cr, text + caret, style);
  mlsa_paint_box(cr, (MlsaBox){roundf(mlsa_max(x, box.x)), inside.y, 1, inside.height}, 0, tint);
}
