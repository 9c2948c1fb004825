// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/meters.h"

#include <stdio.h>

#include "gui/model/visibility.h"

enum { SCALE = 30, BAR = 6, FLOOR_DB = -90, STEP_DB = 18, LABEL = 24, GRIP = 14 };

static float y_of(MlsaBox box, float db) {
  return roundf(box.y + box.height * mlsa_clamp(db / FLOOR_DB, 0, 1));
}

float mlsa_meters_db_at(MlsaBox box, float y) {
  return FLOOR_DB * (y - box.y) / box.height;
}

MlsaBox mlsa_meters_column(const MlsaModel* model, MlsaBox box, MlsaMeter meter) {
  const int count = mlsa_model_has(model, MLSA_PORT_CARRIER) ? MLSA_METERS : MLSA_METERS - 1;
  mlsa_box_cut_left(&box, SCALE);
  const float width = floorf(box.width / (float)count);
  mlsa_box_cut_left(&box, width * (float)mlsa_min_int((int)meter, count - 1));
  return mlsa_box_cut_left(&box, width);
}

// A gate that is in use shows even while its control does not.
static bool shows_gate(const MlsaModel* model) {
  return mlsa_is_shown(model, MLSA_PORT_GATE) ||
         model->values[MLSA_PORT_GATE] != mlsa_model_row(model, MLSA_PORT_GATE)->initial;
}

MlsaBox mlsa_meters_gate_box(const MlsaModel* model, MlsaBox box) {
  const MlsaBox column = mlsa_meters_column(model, box, MLSA_METER_SOURCE);
  return (MlsaBox){column.x, y_of(box, model->values[MLSA_PORT_GATE]) - GRIP / 2.0F, column.width,
                   shows_gate(model) ? GRIP : 0};
}

static void paint_small(cairo_t* cr, MlsaBox box, const char* text, MlsaColour colour,
                        MlsaAlign align) {
  mlsa_paint_text(cr, box, text, (MlsaTextStyle){MLSA_SMALL_TEXT, colour, align, false});
}

static void paint_bar(cairo_t* cr, MlsaBox column, float level, MlsaColour colour) {
  const float top = y_of(column, MLSA_DB_PER_NEPER * logf(level));
  mlsa_paint_box(cr,
                 (MlsaBox){roundf(column.x + (column.width - BAR) / 2), top, BAR,
                           column.y + column.height - top},
                 0, colour);
}

// The gate goes by the voice's mean level, which is drawn bright under its peak.
static void paint_meter(cairo_t* cr, const MlsaModel* model, MlsaBox box, MlsaMeter meter) {
  static const char* const NAMES[MLSA_METERS] = {"Voice", "Carrier", "Out"};
  static const MlsaTint TINTS[MLSA_METERS] = {MLSA_TINT_SOURCE, MLSA_TINT_CARRIER, MLSA_TINT_PLAIN};
  const MlsaBox column = mlsa_meters_column(model, box, meter);
  const float peak = model->view.peaks[meter];
  const MlsaColour colour = peak > 1 ? MLSA_COLOUR_WARNING : mlsa_tint_colour(TINTS[meter]);
  paint_small(cr, (MlsaBox){column.x - 4, box.y + box.height, column.width + 8, LABEL},
              NAMES[meter], MLSA_COLOUR_FAINT, MLSA_ALIGN_CENTRE);
  paint_bar(cr, column, 1, MLSA_COLOUR_GRID);
  const bool gated = meter == MLSA_METER_SOURCE && shows_gate(model);
  if (gated) paint_bar(cr, column, peak, mlsa_blend(MLSA_COLOUR_WELL, colour, 0.4F));
  paint_bar(cr, column, gated ? model->view.source_rms : peak, colour);
}

void mlsa_meters_paint(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  for (int db = 0; db > FLOOR_DB; db -= STEP_DB) {
    char label[16];
    snprintf(label, sizeof label, "%d", db);
    const float y = y_of(box, (float)db);
    paint_small(cr, (MlsaBox){box.x, y, SCALE - 2, 1}, label, MLSA_COLOUR_FAINT, MLSA_ALIGN_RIGHT);
    mlsa_paint_box(cr, (MlsaBox){box.x + SCALE + 4, y, box.width - SCALE - 12, 1}, 0,
                   MLSA_COLOUR_GRID);
  }
  for (MlsaMeter meter = 0; meter < MLSA_METERS; ++meter) {
    if (meter != MLSA_METER_CARRIER || mlsa_model_has(model, MLSA_PORT_CARRIER)) {
      paint_meter(cr, model, box, meter);
    }
  }
  const MlsaBox gate = mlsa_meters_gate_box(model, box);
  if (gate.height > 0) {
    mlsa_paint_box(cr, mlsa_box_inset(gate, gate.width / 2 - 11, 5), 2, MLSA_COLOUR_TEXT);
  }
  if (model->limited_views == 0) return;
  const MlsaBox out = mlsa_meters_column(model, box, MLSA_METER_OUTPUT);
  const MlsaBox sign = {out.x + 2, box.y - LABEL - 2, out.width - 4, 16};
  mlsa_paint_box(cr, sign, 3, MLSA_COLOUR_WARNING);
  paint_small(cr, sign, "LIMIT", MLSA_COLOUR_WELL, MLSA_ALIGN_CENTRE);
}
