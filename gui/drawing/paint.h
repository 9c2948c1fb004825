// SPDX-License-Identifier: GPL-2.0-or-later
// The editor's colours, and the few marks that everything is drawn with.
#pragma once

#include <cairo.h>
#include <stdint.h>

#include "gui/drawing/box.h"

typedef uint32_t MlsaColour;

enum {
  MLSA_COLOUR_WINDOW = 0x171B22,
  MLSA_COLOUR_WELL = 0x101318,
  MLSA_COLOUR_PANEL = 0x20252E,
  MLSA_COLOUR_GRID = 0x1E232B,
  MLSA_COLOUR_RAISED = 0x323945,
  MLSA_COLOUR_HOVER = 0x414A59,
  MLSA_COLOUR_FAINT = 0x8D97A6,
  MLSA_COLOUR_TEXT = 0xDFE4EB,
  MLSA_COLOUR_WARNING = 0xF0786A,
};

/// The colour of a signal, wherever it shows.
typedef enum {
  MLSA_TINT_SOURCE,
  MLSA_TINT_CARRIER,
  MLSA_TINT_FILTER,
  MLSA_TINT_HARMONY,
  MLSA_TINT_PLAIN
} MlsaTint;

typedef enum { MLSA_ALIGN_LEFT, MLSA_ALIGN_CENTRE, MLSA_ALIGN_RIGHT } MlsaAlign;

typedef struct {
  float size;
  MlsaColour colour;
  MlsaAlign align;
  bool bold;
} MlsaTextStyle;

enum { MLSA_SMALL_TEXT = 10, MLSA_TEXT = 11, MLSA_LARGE_TEXT = 15, MLSA_HUGE_TEXT = 30 };

MlsaColour mlsa_tint_colour(MlsaTint tint);

/// Opaque blends draw much faster than transparent paint.
MlsaColour mlsa_blend(MlsaColour from, MlsaColour to, float fraction);

void mlsa_paint_with(cairo_t* cr, MlsaColour colour);

void mlsa_paint_box(cairo_t* cr, MlsaBox box, float corner_radius, MlsaColour colour);

/// Keeps what is drawn inside a box, until cairo_restore.
void mlsa_paint_clip(cairo_t* cr, MlsaBox box);

/// One line, centred in the box's height. What is too wide loses its middle, and bytes that are
/// not UTF-8 show as '?'. Returns the width drawn.
float mlsa_paint_text(cairo_t* cr, MlsaBox box, const char* text, MlsaTextStyle style);

/// The text must be valid UTF-8.
float mlsa_text_width(cairo_t* cr, const char* text, MlsaTextStyle style);

/// A field that is being typed in. `caret` counts bytes, and is negative while all is selected.
void mlsa_paint_entry(cairo_t* cr, MlsaBox box, const char* text, int caret, MlsaColour tint);
