// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/widgets.h"

#include <stdio.h>

#include "gui/drawing/piano.h"
#include "gui/model/effect.h"
#include "gui/model/key_offer.h"
#include "gui/model/presets.h"
#include "gui/model/values.h"
#include "gui/model/visibility.h"
#include "io/path.h"

enum { LINE = MLSA_WIDGET_LINE, CORNER = 4, TEXT_INSET = 8 };

// A knob turns through three quarters, from the lower left.
static const double KNOB_START = 0.75 * MLSA_PI;
static const double KNOB_SWEEP = 1.5 * MLSA_PI;
static const float DIMMED = 0.3F;

typedef struct {
  cairo_t* cr;
  const MlsaModel* model;
  const MlsaWidget* widget;
  const MlsaPort* port;
  float value;
  MlsaWidgetState state;
  MlsaColour tint;
  MlsaColour text;
  MlsaColour faint;
  MlsaColour raised;
} Brush;

static void paint_label(const Brush* b, MlsaBox box, const char* text, MlsaColour colour) {
  mlsa_paint_text(b->cr, box, text, (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_CENTRE, false});
}

static MlsaLabel value_label(const Brush* b) {
  return mlsa_value_label(b->model, b->widget->control, b->value);
}

static void paint_entry(const Brush* b, MlsaBox box) {
  mlsa_paint_entry(b->cr, box, b->state.typed, b->state.caret, b->tint);
}

static void paint_spoke(cairo_t* cr, float x, float y, double angle, float inner, float outer) {
  cairo_move_to(cr, x + inner * cos(angle), y + inner * sin(angle));
  cairo_line_to(cr, x + outer * cos(angle), y + outer * sin(angle));
  cairo_stroke(cr);
}

static double angle_of(const Brush* b, float value) {
  return KNOB_START + KNOB_SWEEP * mlsa_value_to_travel(b->widget->control, value);
}

// The arc starts from rest on a control that goes both ways.
static void paint_dial(const Brush* b, float x, float y, float radius, float thickness) {
  cairo_t* cr = b->cr;
  const bool two_sided =
      b->widget->control == MLSA_PORT_ALPHA || (b->port->minimum < 0 && b->port->maximum > 0);
  const double from = angle_of(b, two_sided ? b->port->initial : b->port->minimum);
  const double to = angle_of(b, b->value);
  cairo_set_line_width(cr, thickness);
  mlsa_paint_with(cr, MLSA_COLOUR_WELL);
  cairo_arc(cr, x, y, radius, KNOB_START, KNOB_START + KNOB_SWEEP);
  cairo_stroke(cr);
  mlsa_paint_with(cr, b->tint);
  cairo_arc(cr, x, y, radius, fmin(from, to), fmax(from, to));
  cairo_stroke(cr);
  const float body = radius - thickness - 2;
  mlsa_paint_with(cr, b->raised);
  cairo_arc(cr, x, y, body, 0, 2 * MLSA_PI);
  cairo_fill(cr);
  mlsa_paint_with(cr, b->widget->kind == MLSA_BIG_KNOB ? b->tint : b->text);
  cairo_set_line_width(cr, thickness - 1);
  paint_spoke(cr, x, y, to, mlsa_max(body - 8, 0.4F * body), body - 1);

  cairo_set_line_width(cr, 1);
  mlsa_paint_with(cr, b->faint);
  static const float SHIFTS[] = {-12, -7, -5, 0, 5, 7, 12};
  for (size_t i = 0; b->widget->control == MLSA_PORT_ALPHA && i < MLSA_COUNT(SHIFTS); ++i) {
    const float alpha = mlsa_warp_alpha_for_semitones(SHIFTS[i], MLSA_REST_ALPHA);
    paint_spoke(cr, x, y, angle_of(b, alpha), radius + thickness, radius + thickness + 3);
  }
}

static void paint_formant(const Brush* b, MlsaBox box) {
  const float semitones = roundf(10 * mlsa_value_semitones(b->model)) / 10;
  MlsaLabel label;
  if (mlsa_is_shown(b->model, MLSA_PORT_LITERAL_ALPHA)) {
    snprintf(label.text, sizeof label.text, "\u03B1 %.3f", b->value);
    paint_label(b, mlsa_box_cut_right(&box, mlsa_widget_alpha_box(b->widget).width), label.text,
                b->faint);
  }
  snprintf(label.text, sizeof label.text, semitones == 0 ? "0 st" : "%+.1f st", semitones);
  paint_label(b, box, label.text, b->text);
}

static void paint_knob(const Brush* b) {
  const bool is_formant = b->widget->control == MLSA_PORT_ALPHA;
  const bool big = b->widget->kind == MLSA_BIG_KNOB;
  MlsaBox box = b->widget->box;
  paint_label(b, mlsa_box_cut_top(&box, LINE), is_formant ? "Formant" : b->port->name, b->faint);
  const MlsaBox value_box = mlsa_box_cut_bottom(&box, LINE);
  const float radius = mlsa_min(box.width, box.height) / 2 - (big ? 10.0F : 6.0F);
  paint_dial(b, box.x + box.width / 2, box.y + box.height / 2 + 1, radius, big ? 5 : 3);

  if (b->state.typed) {
    paint_entry(b, value_box);
  } else if (is_formant) {
    paint_formant(b, value_box);
  } else {
    paint_label(b, value_box, value_label(b).text, b->text);
  }
}

static void paint_lit(const Brush* b, MlsaBox box, const char* label, bool lit) {
  if (lit) {
    mlsa_paint_box(b->cr, mlsa_box_inset(box, 2, 2), CORNER - 1,
                   mlsa_blend(MLSA_COLOUR_WELL, b->tint, 0.24F));
  }
  const MlsaColour unlit = b->state.hovered ? b->text : b->faint;
  paint_label(b, box, label, lit ? b->tint : unlit);
}

static void paint_switch(const Brush* b) {
  mlsa_paint_box(b->cr, b->widget->box, CORNER, MLSA_COLOUR_WELL);
  if (b->port->steps == MLSA_TOGGLE) paint_lit(b, b->widget->box, b->port->name, b->value > 0);
  for (const MlsaScalePoint* point = b->port->points; point && point->label; ++point) {
    paint_lit(b, mlsa_widget_choice_box(b->widget, point), point->label, point->value == b->value);
  }
}

static void paint_button(const Brush* b) {
  const int control = b->widget->control;
  if (control == MLSA_OWN_COMPARE) {
    paint_switch(b);
    return;
  }
  const char* label = b->port->name;
  if (control == MLSA_OWN_COPY) {
    label = b->model->values[MLSA_OWN_COMPARE] > 0 ? "Copy to A" : "Copy to B";
  }
  if (b->widget->kind == MLSA_FILE_BUTTON) {
    label = b->model->file[0] ? mlsa_path_name(b->model->file) : "Open a file\u2026";
  }
  if (control == MLSA_OWN_LEARN && b->model->learner.views_left > 0) label = "Quiet\u2026";
  MlsaLabel key;
  if (control == MLSA_OWN_FIRST_KEY || control == MLSA_OWN_SECOND_KEY) {
    key = mlsa_key_offer_label(b->model, control - MLSA_OWN_FIRST_KEY);
    label = key.text;
  }
  const bool listens = control == MLSA_OWN_LEARN_KEY && b->model->key_offer == MLSA_OFFER_LISTENING;
  if (listens) label = "Listening\u2026";
  const bool lit = listens || control == MLSA_OWN_USE_NATURAL;
  mlsa_paint_box(b->cr, b->widget->box, CORNER, lit ? b->tint : b->raised);
  paint_label(b, mlsa_box_inset(b->widget->box, 4, 0), label, lit ? MLSA_COLOUR_WELL : b->text);
}

// A name on the left, and a value on the right.
static void paint_pair(const Brush* b, MlsaBox box, const char* value) {
  const float width = mlsa_paint_text(b->cr, box, value,
                                      (MlsaTextStyle){MLSA_TEXT, b->text, MLSA_ALIGN_RIGHT, false});
  mlsa_box_cut_right(&box, width + 2);
  mlsa_paint_text(b->cr, box, b->port->name,
                  (MlsaTextStyle){MLSA_TEXT, b->faint, MLSA_ALIGN_LEFT, false});
}

static MlsaColour field_colour(const Brush* b) {
  if (b->state.hovered) return MLSA_COLOUR_RAISED;
  return b->widget->in_panel ? MLSA_COLOUR_WELL : MLSA_COLOUR_PANEL;
}

static void paint_field(const Brush* b) {
  MlsaBox box = b->widget->box;
  if (b->state.typed) {
    paint_entry(b, box);
    return;
  }
  mlsa_paint_box(b->cr, box, CORNER, field_colour(b));
  box = mlsa_box_inset(box, TEXT_INSET, 0);
  if (b->widget->kind == MLSA_SLIDER) {
    const float width = box.width * mlsa_value_to_travel(b->widget->control, b->value);
    mlsa_paint_box(b->cr, (MlsaBox){box.x, box.y + box.height - 3, box.width, 2}, 0,
                   MLSA_COLOUR_WELL);
    mlsa_paint_box(b->cr, (MlsaBox){box.x, box.y + box.height - 3, width, 2}, 0, b->tint);
  }
  paint_pair(b, box, value_label(b).text);
}

static void paint_preset_name(const Brush* b, MlsaBox box) {
  const int current = mlsa_presets_current(b->model);
  const MlsaPresetEntry preset = mlsa_presets_entry(b->model, current);
  const MlsaSavedSound* saved = mlsa_presets_saved_at(b->model, current);
  const char* state = saved && saved->is_broken ? " (broken)" : " (changed)";
  char name[MLSA_TEXT_BYTES];
  snprintf(name, sizeof name, "%s%s", preset.name ? preset.name : b->port->name,
           preset.name && !mlsa_presets_is_in_force(b->model, current) ? state : "");
  paint_label(b, box, name, b->text);
}

static void paint_menu(const Brush* b) {
  mlsa_paint_box(b->cr, b->widget->box, CORNER, field_colour(b));
  MlsaBox box = mlsa_box_inset(b->widget->box, TEXT_INSET, 0);
  const MlsaBox arrow = mlsa_box_cut_right(&box, 12);
  cairo_move_to(b->cr, arrow.x + 5, arrow.y + arrow.height / 2 - 2);
  cairo_rel_line_to(b->cr, 8, 0);
  cairo_rel_line_to(b->cr, -4, 5);
  mlsa_paint_with(b->cr, b->faint);
  cairo_fill(b->cr);
  if (b->widget->control != MLSA_OWN_PRESET) {
    paint_pair(b, box, value_label(b).text);
  } else {
    paint_preset_name(b, box);
  }
}

static void paint_keyboard(const Brush* b) {
  const bool marked = b->widget->control == MLSA_PORT_ROOT
                          ? !mlsa_notes_need_keys((MlsaNoteMode)b->model->values[MLSA_PORT_NOTES])
                          : b->state.focused;
  mlsa_piano_paint(b->cr, b->model, b->widget, b->tint, marked);
}

void mlsa_widget_paint(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget,
                       MlsaWidgetState state) {
  static void (*const PAINTERS[])(const Brush*) = {
      [MLSA_KNOB] = paint_knob,          [MLSA_BIG_KNOB] = paint_knob,
      [MLSA_SWITCH] = paint_switch,      [MLSA_BUTTON] = paint_button,
      [MLSA_FIELD] = paint_field,        [MLSA_SLIDER] = paint_field,
      [MLSA_FILE_BUTTON] = paint_button, [MLSA_MENU] = paint_menu,
      [MLSA_KEYBOARD] = paint_keyboard,
  };
  if (state.focused) {
    mlsa_paint_box(cr, mlsa_box_inset(widget->box, -2, -2), CORNER + 2, MLSA_COLOUR_FAINT);
    mlsa_paint_box(cr, mlsa_box_inset(widget->box, -1, -1), CORNER + 1, MLSA_COLOUR_PANEL);
  }
  const float strength = mlsa_has_effect(model, widget->control) ? 1 : DIMMED;
  PAINTERS[widget->kind](&(Brush){
      .cr = cr,
      .model = model,
      .widget = widget,
      .port = widget->row,
      .value = model->values[widget->control],
      .state = state,
      .tint = mlsa_blend(MLSA_COLOUR_PANEL, mlsa_tint_colour(widget->tint), strength),
      .text = mlsa_blend(MLSA_COLOUR_PANEL, MLSA_COLOUR_TEXT, strength),
      .faint = mlsa_blend(MLSA_COLOUR_PANEL, MLSA_COLOUR_FAINT, mlsa_lerp(strength, 1, 0.25F)),
      .raised = mlsa_blend(MLSA_COLOUR_PANEL,
                           state.hovered ? MLSA_COLOUR_HOVER : MLSA_COLOUR_RAISED, strength),
  });
}
