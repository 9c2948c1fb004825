// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/pitch.h"

#include <stdio.h>

#include "gui/drawing/axes.h"
#include "gui/model/music.h"
#include "lib/controls/binding.h"

static const float LEAP_SEMITONES = 6;  // no line is drawn across more
static const float IN_TUNE_CENTS = 10;

static float tuning_semitones(const MlsaModel* model) {
  return mlsa_tuning_semitones(model->values[MLSA_PORT_TUNING]);
}

static float depth_of(const MlsaTrace* trace, float key) {
  return (trace->shown.high - key) / (trace->shown.high - trace->shown.low);
}

static float x_of(MlsaBox box, int point) {
  return box.x + box.width * (float)point / (MLSA_TRACE_POINTS - 1);
}

// The row of a key, one semitone high.
static MlsaBox lane_of(const MlsaModel* model, MlsaBox box, int key) {
  const float centre = (float)key + tuning_semitones(model);
  const float top = roundf(box.y + box.height * depth_of(&model->trace, centre + 0.5F));
  const float bottom = roundf(box.y + box.height * depth_of(&model->trace, centre - 0.5F));
  return (MlsaBox){box.x, top + 1, box.width, bottom - top - 1};
}

MlsaColour mlsa_pitch_held_colour(void) {
  return mlsa_blend(MLSA_COLOUR_WELL, mlsa_tint_colour(MLSA_TINT_FILTER), 0.35F);
}

static void paint_lanes(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaScale scale = mlsa_music_scale(model);
  for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
    const MlsaBox lane = lane_of(model, box, key);
    if (lane.y > box.y + box.height || lane.y + lane.height < box.y) continue;
    if (mlsa_scale_has(scale, key)) mlsa_paint_box(cr, lane, 0, MLSA_COLOUR_GRID);
    for (int start = 0, end = 0; start < MLSA_TRACE_POINTS; start = ++end) {
      while (end < MLSA_TRACE_POINTS && model->trace.held[end][key]) ++end;
      if (end == start) continue;
      const float left = roundf(x_of(box, start - 1));
      mlsa_paint_box(cr, (MlsaBox){left, lane.y, roundf(x_of(box, end - 1)) - left, lane.height}, 0,
                     mlsa_pitch_held_colour());
    }
  }
}

// What lies outside the singer's range is shaded.
static void paint_range(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaPitchRange range = mlsa_pitch_range(model->values);
  const MlsaColour shade = mlsa_blend(MLSA_COLOUR_WELL, mlsa_tint_colour(MLSA_TINT_SOURCE), 0.12F);
  const float top = box.height * depth_of(&model->trace, (float)range.highest_key + 0.5F);
  const float bottom = box.height * depth_of(&model->trace, (float)range.lowest_key - 0.5F);
  if (top > 0) mlsa_paint_box(cr, (MlsaBox){box.x, box.y, box.width, roundf(top)}, 0, shade);
  if (bottom < box.height) {
    mlsa_paint_box(cr, mlsa_box_cut_bottom(&box, roundf(box.height - bottom)), 0, shade);
  }
}

// The scale's notes, or without a scale the white keys. Each is named if there is room.
static void rule_notes(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const MlsaScale scale = mlsa_music_scale(model);
  const MlsaScale ruled = scale ? scale : mlsa_scale(MLSA_SCALE_MAJOR, 0, &(MlsaNotes){0});
  float taken_y = INFINITY;
  for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
    const float depth = depth_of(&model->trace, (float)key + tuning_semitones(model));
    if (!mlsa_scale_has(ruled, key) || depth < 0 || depth > 1) continue;
    const bool has_room = depth * box.height < taken_y;
    if (has_room) taken_y = depth * box.height - MLSA_SMALL_TEXT;
    mlsa_axis_rule(cr, box, depth, has_room ? mlsa_music_key_label(model, key).text : "",
                   scale != 0);
  }
}

static void paint_line(cairo_t* cr, const MlsaTrace* trace, int line, MlsaBox box) {
  static const MlsaTint TINTS[MLSA_TRACE_LINES] = {MLSA_TINT_SOURCE, MLSA_TINT_CARRIER,
                                                   MLSA_TINT_HARMONY, MLSA_TINT_HARMONY};
  const float* keys = trace->keys[line];
  for (int i = 0; i < MLSA_TRACE_POINTS; ++i) {
    if (i > 0 && fabsf(keys[i] - keys[i - 1]) > LEAP_SEMITONES) cairo_new_sub_path(cr);
    if (keys[i] > 0) cairo_line_to(cr, x_of(box, i), box.y + box.height * depth_of(trace, keys[i]));
  }
  mlsa_paint_with(cr, mlsa_tint_colour(TINTS[line]));
  cairo_set_line_width(cr, line == 1 ? 3.5 : 2);
  cairo_stroke(cr);
}

void mlsa_pitch_paint_trace(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  cairo_save(cr);
  mlsa_paint_clip(cr, box);
  paint_lanes(cr, model, box);
  paint_range(cr, model, box);
  cairo_restore(cr);
  rule_notes(cr, model, box);
  float taken_x = 0;
  for (int seconds = MLSA_TRACE_SECONDS; seconds >= 0; --seconds) {
    MlsaLabel label;
    snprintf(label.text, sizeof label.text, seconds == 0 ? "now" : "%d s", seconds);
    mlsa_axis_label_below(cr, box, 1 - (float)seconds / MLSA_TRACE_SECONDS, label.text, &taken_x);
  }
  cairo_save(cr);
  mlsa_paint_clip(cr, box);
  for (int line = MLSA_TRACE_LINES - 1; line >= 0; --line) paint_line(cr, &model->trace, line, box);
  cairo_restore(cr);
}

// From a quarter tone flat to a quarter tone sharp.
static void paint_gauge(cairo_t* cr, MlsaBox box, float cents, MlsaColour colour) {
  const float middle = roundf(box.x + box.width / 2);
  const float end = middle + roundf(mlsa_clamp(cents / 100, -0.5F, 0.5F) * box.width);
  mlsa_paint_box(cr, mlsa_box_inset(box, 0, 4), 0, MLSA_COLOUR_GRID);
  mlsa_paint_box(cr,
                 (MlsaBox){mlsa_min(middle, end), box.y + 4, fabsf(end - middle), box.height - 8},
                 0, colour);
  mlsa_paint_box(cr, (MlsaBox){middle, box.y, 1, box.height}, 0, MLSA_COLOUR_FAINT);
}

// With a scale, the error is from the note that the correction aims at, before the transposition.
void mlsa_pitch_paint_note(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  enum { NOTE = 44, LINE = 20, GAUGE = 14 };
  const float sung = mlsa_trace_sung_key(&model->trace);
  const float key = sung - tuning_semitones(model);
  const bool corrected =
      model->view.target_key > 0 && mlsa_model_is(model, MLSA_PORT_MELODY, MLSA_MELODY_FOLLOW);
  const float target = corrected ? model->view.target_key - model->values[MLSA_PORT_PITCH] : key;
  const int note = (int)lroundf(mlsa_clamp(target, 0, MLSA_VIEW_KEYS - 1));
  const float cents = sung > 0 ? roundf(100 * (key - (float)note)) + 0.0F : 0;
  const MlsaColour colour =
      mlsa_tint_colour(fabsf(cents) <= IN_TUNE_CENTS ? MLSA_TINT_FILTER : MLSA_TINT_SOURCE);

  box = mlsa_box_inset(box, 0, roundf((box.height - NOTE - GAUGE - 2 * LINE) / 2));
  const MlsaBox name = mlsa_box_cut_top(&box, NOTE);
  paint_gauge(cr, mlsa_box_cut_top(&box, GAUGE), cents, colour);
  if (sung <= 0) return;
  mlsa_paint_text(cr, name, mlsa_music_key_label(model, note).text,
                  (MlsaTextStyle){MLSA_HUGE_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_CENTRE, true});
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%+.0f cents", cents);
  mlsa_paint_text(cr, mlsa_box_cut_top(&box, LINE), label.text,
                  (MlsaTextStyle){MLSA_TEXT + 1, colour, MLSA_ALIGN_CENTRE, false});
  snprintf(label.text, sizeof label.text, "%.0f Hz", mlsa_key_to_hz(sung));
  mlsa_paint_text(cr, box, label.text,
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_CENTRE, false});
}
