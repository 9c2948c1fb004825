#include "gui/drawing/graphs.h"

#include <stdio.h>
#include <string.h>

#include "dsp/cepstrum/warp.h"
#include "gui/model/sketch.h"
#include "gui/model/values.h"

enum { POINTS = MLSA_VIEW_POINTS, LABEL_WIDTH = 40, LABEL_HEIGHT = 24, DB_STEP = 12 };

static void rule_across(cairo_t* cr, MlsaBox box, float depth, const char* label, bool strong) {
  const float y = roundf(box.y + depth * box.height);
  mlsa_paint_box(cr, (MlsaBox){box.x, y, box.width, 1}, 0,
                 strong ? MLSA_COLOUR_RAISED : MLSA_COLOUR_GRID);
  mlsa_paint_text(cr, (MlsaBox){box.x - LABEL_WIDTH - 6, y, LABEL_WIDTH, 1}, label,
                  (MlsaTextStyle){MLSA_SMALL_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_RIGHT, false});
}

static void label_below(cairo_t* cr, MlsaBox box, float share, const char* label) {
  const MlsaBox place = {box.x + share * box.width - LABEL_WIDTH, box.y + box.height,
                         2 * LABEL_WIDTH, LABEL_HEIGHT};
  mlsa_paint_text(cr, place, label,
                  (MlsaTextStyle){MLSA_SMALL_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_CENTRE, false});
}

static void paint_axes(cairo_t* cr, MlsaBox box) {
  MlsaLabel label;
  for (size_t i = 0; i < MLSA_COUNT(MLSA_AXIS_MARKS); ++i) {
    const float share = mlsa_axis_share(MLSA_AXIS_MARKS[i].hz);
    mlsa_paint_box(cr, (MlsaBox){roundf(box.x + share * box.width), box.y, 1, box.height}, 0,
                   MLSA_COLOUR_GRID);
    label_below(cr, box, share, MLSA_AXIS_MARKS[i].label);
  }
  for (int db = (int)MLSA_AXIS_TOP_DB / DB_STEP * DB_STEP; db > (int)MLSA_AXIS_BOTTOM_DB;
       db -= DB_STEP) {
    snprintf(label.text, sizeof label.text, db == 0 ? "0 dB" : "%+d", db);
    rule_across(cr, box, mlsa_axis_depth((float)db), label.text, db == 0);
  }
}

// Makes a path of the levels below half the rate. What is out of range runs just outside the box.
static void trace(cairo_t* cr, MlsaBox box, const float* db, float rate_hz) {
  const float end = mlsa_axis_share(rate_hz / 2);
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

static void clip_to(cairo_t* cr, MlsaBox box) {
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_clip(cr);
}

void mlsa_graph_curves(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaView* view = &model->view;
  const bool off = mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF);
  cairo_save(cr);
  clip_to(cr, box);
  if (!off && !mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    paint_spectrum(cr, box, view);
  }
  cairo_restore(cr);
  paint_axes(cr, box);

  cairo_save(cr);
  clip_to(cr, box);
  paint_envelope(cr, box, &view->carrier, view->rate_hz, MLSA_TINT_CARRIER);
  paint_envelope(cr, box, &view->source, view->rate_hz, MLSA_TINT_SOURCE);
  MlsaCepstrum frame = mlsa_model_frame(model);
  mlsa_cepstrum_trim(&frame);
  if (!off && (frame.order > 0 || frame.c[0] != 0)) {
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
    rule_across(cr, box, mlsa_sketch_bar_depth(MARKS[i]), label.text, MARKS[i] == 0);
  }
  const float step = box.width / MLSA_FRAME_CONTROLS;
  const float middle = roundf(box.y + box.height / 2);
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    const float end =
        roundf(box.y + box.height * mlsa_sketch_bar_depth(model->values[MLSA_PORT_C0 + m]));
    const MlsaBox bar = {roundf(box.x + (float)m * step) + 2, mlsa_min(end, middle),
                         floorf(step) - 3, fabsf(end - middle) + 1};
    mlsa_paint_box(cr, bar, 0, mlsa_tint_colour(MLSA_TINT_FILTER));
    if (m % 4 == 0) {
      label_below(cr, box, ((float)m + 0.5F) / MLSA_FRAME_CONTROLS,
                  MLSA_PORTS[MLSA_PORT_C0 + m].name);
    }
  }
}

static float depth_of(const MlsaTrace* trace, float key) {
  return (trace->high - key) / (trace->high - trace->low);
}

// Without a scale, the naturals. A note is named if there is room, and always if it is a C.
static void rule_notes(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaTrace* trace = &model->trace;
  const bool has_scale = memchr(model->view.keys, 1, MLSA_VIEW_KEYS);
  const bool roomy = box.height / (trace->high - trace->low) >= 11;
  const float tuning = 12 * log2f(model->values[MLSA_PORT_TUNING] / 440);
  for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
    const float depth = depth_of(trace, (float)key + tuning);
    const MlsaLabel label = mlsa_key_label(key);
    const bool ruled = has_scale ? model->view.keys[key] : !strstr(label.text, "\u266F");
    if (!ruled || depth < 0 || depth > 1) continue;
    rule_across(cr, box, depth, roomy || key % 12 == 0 ? label.text : "", has_scale);
  }
}

static void paint_pitches(cairo_t* cr, const MlsaTrace* trace, int line, MlsaBox box) {
  const float* keys = trace->keys[line];
  for (int i = 0; i < MLSA_TRACE_POINTS; ++i) {
    if (i > 0 && fabsf(keys[i] - keys[i - 1]) > 6) cairo_new_sub_path(cr);  // a pause or a leap
    if (keys[i] <= 0) continue;
    cairo_line_to(cr, box.x + box.width * (float)i / (MLSA_TRACE_POINTS - 1),
                  box.y + box.height * depth_of(trace, keys[i]));
  }
  mlsa_paint_with(cr, mlsa_tint_colour(line == 0 ? MLSA_TINT_SOURCE : MLSA_TINT_CARRIER));
  cairo_set_line_width(cr, line == 1 ? 3.5 : 1.9);
  cairo_stroke(cr);
}

void mlsa_graph_pitch(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  rule_notes(cr, model, box);
  label_below(cr, box, 0.5F, "The last 4 s");
  cairo_save(cr);
  clip_to(cr, box);
  for (int line = MLSA_TRACE_LINES - 1; line >= 0; --line) {
    paint_pitches(cr, &model->trace, line, box);
  }
  cairo_restore(cr);
}
