// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/graphs.h"

#include <stdio.h>

#include "dsp/cepstrum/warp.h"
#include "gui/drawing/axes.h"
#include "gui/model/label.h"
#include "gui/model/sketch.h"

enum { POINTS = MLSA_VIEW_POINTS, DB_STEP = 12 };

static void paint_axes(cairo_t* cr, MlsaBox box) {
  float taken_x = 0;
  for (size_t i = 0; i < MLSA_COUNT(MLSA_AXIS_MARKS); ++i) {
    const float across = mlsa_axis_position(MLSA_AXIS_MARKS[i].hz);
    mlsa_paint_box(cr, (MlsaBox){roundf(box.x + across * box.width), box.y, 1, box.height}, 0,
                   MLSA_COLOUR_GRID);
    mlsa_axis_label_below(cr, box, across, MLSA_AXIS_MARKS[i].label, &taken_x);
  }
  const float step_height = box.height * DB_STEP / (MLSA_AXIS_TOP_DB - MLSA_AXIS_BOTTOM_DB);
  const int labelled_db = DB_STEP * (int)ceilf(MLSA_AXIS_LINE_HEIGHT / mlsa_max(step_height, 1));
  for (int db = (int)MLSA_AXIS_TOP_DB / DB_STEP * DB_STEP; db > (int)MLSA_AXIS_BOTTOM_DB;
       db -= DB_STEP) {
    MlsaLabel label = {""};
    if (db % labelled_db == 0) {
      snprintf(label.text, sizeof label.text, db == 0 ? "0 dB" : "%+d", db);
    }
    mlsa_axis_rule(cr, box, mlsa_axis_depth((float)db), label.text, db == 0);
  }
}

// Makes a path of the levels below half the rate. What is out of range runs just outside the box.
static void trace(cairo_t* cr, MlsaBox box, const float* db, float rate_hz) {
  const float end = mlsa_axis_position(rate_hz / 2);
  for (int i = 0; i < POINTS && (float)i <= end * (POINTS - 1); ++i) {
    const float depth = mlsa_clamp(mlsa_axis_depth(db[i]), -0.02F, 1.02F);
    cairo_line_to(cr, box.x + box.width * (float)i / (POINTS - 1), box.y + box.height * depth);
  }
}

static void paint_curve(cairo_t* cr, MlsaBox box, const MlsaCepstrum* frame, float offset_db,
                        float rate_hz, MlsaColour colour, float thickness) {
  float db[POINTS];
  for (int i = 0; i < POINTS; ++i) {
    db[i] = offset_db +
            MLSA_DB_PER_NEPER *
                mlsa_cepstrum_level(frame, mlsa_axis_omega((float)i / (POINTS - 1), rate_hz));
  }
  trace(cr, box, db, rate_hz);
  mlsa_paint_with(cr, colour);
  cairo_set_line_width(cr, thickness);
  cairo_stroke(cr);
}

static void paint_spectrum(cairo_t* cr, MlsaBox box, const MlsaView* view) {
  float db[POINTS];
  for (int i = 0; i < POINTS; ++i) db[i] = mlsa_axis_density_db(view->spectrum[i], view->rate_hz);
  cairo_move_to(cr, box.x, box.y + box.height);
  trace(cr, box, db, view->rate_hz);
  cairo_rel_line_to(cr, 0, box.height);
  mlsa_paint_with(cr, mlsa_blend(MLSA_COLOUR_WELL, mlsa_tint_colour(MLSA_TINT_SOURCE), 0.13F));
  cairo_fill(cr);
}

static void paint_envelope(cairo_t* cr, MlsaBox box, const MlsaViewEnvelope* envelope,
                           float rate_hz, MlsaTint tint) {
  if (envelope->rms <= 0) return;
  const MlsaColour colour = mlsa_blend(MLSA_COLOUR_WELL, mlsa_tint_colour(tint), 0.8F);
  paint_curve(cr, box, &envelope->shape,
              mlsa_axis_density_db(envelope->rms * envelope->rms, rate_hz), rate_hz, colour, 1.25F);
}

bool mlsa_graph_has_drawing(const MlsaModel* model) {
  MlsaCepstrum frame = mlsa_model_frame(model);
  mlsa_cepstrum_trim(&frame);
  return frame.order > 0 || frame.c[0] != 0;
}

void mlsa_graph_curves(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaView* view = &model->view;
  const bool off = mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF);
  cairo_save(cr);
  mlsa_paint_clip(cr, box);
  if (!off && !mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    paint_spectrum(cr, box, view);
  }
  cairo_restore(cr);
  paint_axes(cr, box);

  cairo_save(cr);
  mlsa_paint_clip(cr, box);
  paint_envelope(cr, box, &view->carrier, view->rate_hz, MLSA_TINT_CARRIER);
  paint_envelope(cr, box, &view->source, view->rate_hz, MLSA_TINT_SOURCE);
  MlsaCepstrum frame = mlsa_model_frame(model);
  mlsa_cepstrum_trim(&frame);
  if (!off && mlsa_graph_has_drawing(model)) {
    paint_curve(cr, box, &frame, 0, view->rate_hz, mlsa_tint_colour(MLSA_TINT_PLAIN), 1.25F);
  }
  // With no source the filter is the frame, which shows even while the host runs no audio.
  paint_curve(cr, box, off ? &frame : &view->filter, 0, view->rate_hz,
              mlsa_tint_colour(MLSA_TINT_FILTER), 2.5F);
  cairo_restore(cr);
}

void mlsa_graph_bars(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  static const float MARKS[] = {-8, -4, -1, 0, 1, 4, 8};
  MlsaLabel label;
  for (size_t i = 0; i < MLSA_COUNT(MARKS); ++i) {
    snprintf(label.text, sizeof label.text, MARKS[i] == 0 ? "0 Np" : "%+g", MARKS[i]);
    const bool crowded = fabsf(MARKS[i]) == 8 && box.height < 8 * MLSA_AXIS_LINE_HEIGHT;
    mlsa_axis_rule(cr, box, mlsa_sketch_bar_depth(MARKS[i]), crowded ? "" : label.text,
                   MARKS[i] == 0);
  }
  float taken_x = 0;
  const float step = box.width / MLSA_FRAME_CONTROLS;
  const float middle = roundf(box.y + box.height / 2);
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    const float end =
        roundf(box.y + box.height * mlsa_sketch_bar_depth(model->values[MLSA_PORT_C0 + m]));
    const MlsaBox bar = {roundf(box.x + (float)m * step) + 2, mlsa_min(end, middle),
                         floorf(step) - 3, fabsf(end - middle) + 1};
    mlsa_paint_box(cr, bar, 0, mlsa_tint_colour(MLSA_TINT_FILTER));
    if (m % 4 == 0) {
      mlsa_axis_label_below(cr, box, ((float)m + 0.5F) / MLSA_FRAME_CONTROLS,
                            MLSA_PORTS[MLSA_PORT_C0 + m].name, &taken_x);
    }
  }
}
