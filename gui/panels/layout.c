// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/layout.h"

#include "gui/drawing/meters.h"
#include "gui/model/advice.h"
#include "gui/model/visibility.h"

enum {
  MARGIN = 12,
  GAP = 8,
  PADDING = 10,
  HEADER = 46,
  HELP = 30,
  TITLE = 22,
  SMALL_BUTTON = 20,
  SWITCH = 24,
  KNOB = 84
};
enum { ROW = SWITCH + GAP, PANEL = TITLE + 2 * ROW + KNOB + 2 * PADDING };

// On whole pixels, so that edges are sharp.
static MlsaBox snapped(MlsaBox box) {
  return (MlsaBox){roundf(box.x), box.y, roundf(box.x + box.width) - roundf(box.x), box.height};
}

// A layout that is being filled in.
typedef struct {
  MlsaLayout* layout;
  const MlsaModel* model;
  bool in_panel;
} Builder;

static void add(Builder* self, MlsaWidgetKind kind, int control, MlsaTint tint, MlsaBox box) {
  if (!mlsa_is_shown(self->model, control)) return;
  self->layout->widgets[self->layout->widget_count++] = (MlsaWidget){
      kind, control, mlsa_model_row(self->model, control), tint, snapped(box), self->in_panel};
}

// The row of knobs is centred without those that the plugin lacks.
static float knob_shift(const Builder* self, const MlsaPanelPlan* plan) {
  float shift = 0;
  for (const MlsaCell* cell = plan->cells; cell->columns > 0; ++cell) {
    if (cell->kind != MLSA_KNOB || mlsa_is_shown(self->model, cell->control)) continue;
    shift += cell->column < plan->columns / 2 ? -cell->columns / 2 : cell->columns / 2;
  }
  return shift;
}

static void place_panel(Builder* self, const MlsaPanelPlan* plan, MlsaBox box) {
  self->layout->panels[self->layout->panel_count++] =
      (MlsaPanel){plan->title, plan->tint, snapped(box)};
  MlsaBox inside = mlsa_box_inset(box, PADDING - GAP / 2.0F, PADDING);
  mlsa_box_cut_top(&inside, TITLE);
  const float unit = inside.width / plan->columns;
  self->in_panel = true;
  for (const MlsaCell* cell = plan->cells; cell->columns > 0; ++cell) {
    const float top = roundf(cell->row * ROW);
    const bool round = cell->kind == MLSA_KNOB || cell->kind == MLSA_BIG_KNOB;
    const bool tall = round || cell->kind == MLSA_KEYBOARD;
    const float column = cell->column + (round ? knob_shift(self, plan) : 0);
    MlsaBox place = {inside.x + column * unit, inside.y + top, cell->columns * unit,
                     tall ? inside.height - top : SWITCH};
    if (cell->row == MLSA_TITLE_ROW) {
      place.y += (ROW - SMALL_BUTTON) / 2.0F;
      place.height = SMALL_BUTTON;
    }
    add(self, cell->kind, cell->control, plan->tint,
        mlsa_box_inset(place, round ? 0 : GAP / 2.0F, 0));
  }
  self->in_panel = false;
}

static void place_panels(Builder* self, const MlsaPanelPlan* plans, MlsaBox box) {
  int count = 0;
  float columns = 0;
  for (; count < MLSA_MAX_PANELS && plans[count].columns > 0; ++count) {
    columns += plans[count].columns;
  }
  const float unit = (box.width - (float)((count - 1) * GAP)) / columns;
  for (int i = 0; i < count; ++i) {
    place_panel(self, &plans[i], mlsa_box_cut_left(&box, unit * plans[i].columns));
    mlsa_box_cut_left(&box, GAP);
  }
}

// Takes its row off the bottom of `rest`.
static void place_strip(Builder* self, const MlsaStripPlan* plan, MlsaBox* rest) {
  const float max_growth = 1.5F;
  const float caption = plan->title ? 100 : 0;
  float room = rest->width - caption + GAP;
  float wanted = 0;
  for (const MlsaSlot* slot = plan->slots; slot->width > 0; ++slot) {
    if (!mlsa_is_shown(self->model, slot->control)) continue;
    wanted += slot->width;
    room -= GAP;
  }
  if (wanted == 0) return;
  MlsaBox row = mlsa_box_cut_bottom(rest, SWITCH);
  mlsa_box_cut_bottom(rest, GAP);
  if (plan->title) {
    self->layout->captions[self->layout->caption_count++] =
        (MlsaPanel){plan->title, plan->tint, mlsa_box_cut_left(&row, caption)};
  }
  for (const MlsaSlot* slot = plan->slots; slot->width > 0; ++slot) {
    if (!mlsa_is_shown(self->model, slot->control)) continue;
    add(self, slot->kind, slot->control, plan->tint,
        mlsa_box_cut_left(&row, slot->width * mlsa_min(room / wanted, max_growth)));
    mlsa_box_cut_left(&row, GAP);
  }
}

// Takes its room off the left of a row.
static void add_left(Builder* self, MlsaWidgetKind kind, int control, MlsaBox* row, float width) {
  add(self, kind, control, MLSA_TINT_PLAIN, mlsa_box_cut_left(row, width));
  mlsa_box_cut_left(row, GAP / 2.0F);
}

static void place_header(Builder* self) {
  enum { NAME = 196, PRESET = 230, WORD = 52, COPY = 70, ZOOM = 104 };
  enum { BUTTONS = 2 * SWITCH + 3 * WORD + COPY + 6 * GAP };
  MlsaBox row = mlsa_box_inset(self->layout->header, 0, (HEADER - SWITCH) / 2.0F);
  MlsaBox right = mlsa_box_cut_right(&row, 2 * WORD + GAP + ZOOM);
  const float preset = mlsa_min(PRESET, row.width - NAME - BUTTONS);
  mlsa_box_cut_left(&row, mlsa_clamp((row.width - PRESET) / 2, NAME, row.width - preset - BUTTONS));
  add_left(self, MLSA_BUTTON, MLSA_OWN_PREVIOUS, &row, SWITCH);
  add_left(self, MLSA_MENU, MLSA_OWN_PRESET, &row, preset);
  add_left(self, MLSA_BUTTON, MLSA_OWN_NEXT, &row, SWITCH);
  mlsa_box_cut_left(&row, GAP);
  add_left(self, MLSA_BUTTON, MLSA_OWN_COMPARE, &row, WORD);
  add_left(self, MLSA_BUTTON, MLSA_OWN_COPY, &row, COPY);
  mlsa_box_cut_left(&row, GAP);
  add_left(self, MLSA_BUTTON, MLSA_OWN_UNDO, &row, WORD);
  add_left(self, MLSA_BUTTON, MLSA_OWN_REDO, &row, WORD);
  add_left(self, MLSA_SWITCH, MLSA_OWN_EXPERT, &right, WORD);
  add_left(self, MLSA_SWITCH, MLSA_OWN_STAGE, &right, WORD);
  add_left(self, MLSA_MENU, MLSA_OWN_ZOOM, &right, ZOOM);
}

// At the top, where it hides least of a curve.
static void place_advice(Builder* self, const MlsaAdvice* advice) {
  enum { WIDTH = 650, LINE = 20, QUESTION = 160, ANSWER = 108 };
  MlsaLayout* layout = self->layout;
  const bool asks = advice->kind == MLSA_ADVICE_SET_UP;
  MlsaBox area = layout->graph;
  area = mlsa_box_inset(area, roundf(mlsa_max((area.width - WIDTH) / 2, PADDING)), PADDING);
  MlsaBox rest = mlsa_box_inset(area, PADDING + 4, PADDING);
  for (int i = 0; i < (advice->lines[1] ? 3 : 2); ++i) {
    layout->advice_lines[i] = mlsa_box_cut_top(&rest, (float)(asks ? ROW : LINE));
  }
  layout->advice = mlsa_box_cut_top(&area, rest.y + PADDING - area.y);
  if (advice->kind >= MLSA_ADVICE_FILE) return;
  const MlsaBox corner = {layout->advice.x + layout->advice.width - LINE - GAP,
                          layout->advice.y + GAP, LINE, LINE};
  add(self, MLSA_BUTTON, MLSA_OWN_DISMISS, MLSA_TINT_PLAIN, corner);
  if (advice->kind == MLSA_ADVICE_CARRIER) {
    MlsaBox row = layout->advice_lines[2];
    add_left(self, MLSA_BUTTON, MLSA_OWN_CLARIFY, &row, 2 * ANSWER);
  }
  if (advice->kind == MLSA_ADVICE_KEYS) {
    MlsaBox row = layout->advice_lines[2];
    add_left(self, MLSA_BUTTON, MLSA_OWN_FIRST_KEY, &row, 2 * ANSWER);
    add_left(self, MLSA_BUTTON, MLSA_OWN_SECOND_KEY, &row, 2 * ANSWER);
  }
  if (!asks) return;
  MlsaBox rows[2];
  for (int i = 0; i < 2; ++i) {
    rows[i] = mlsa_box_inset(layout->advice_lines[i + 1], 0, GAP / 2.0F);
    mlsa_box_cut_left(&rows[i], QUESTION);
  }
  for (int control = MLSA_OWN_ROBOT; control <= MLSA_OWN_FORMANTS; ++control) {
    add_left(self, MLSA_BUTTON, control, &rows[0], ANSWER);
  }
  add_left(self, MLSA_BUTTON, MLSA_OWN_WIRING, &rows[1], 2 * ANSWER + GAP / 2.0F);
}

static void place_display(Builder* self, MlsaBox box) {
  enum {
    LEGEND = 34,
    SIDE_LABELS = 44,
    FOOT_LABELS = 26,
    METER = 42,
    METER_SCALE = 48,
    NOTE = 120
  };
  const bool is_voice = mlsa_model_is_voice(self->model);
  MlsaLayout* layout = self->layout;
  layout->display = box;
  mlsa_box_cut_top(&box, LEGEND);
  mlsa_box_cut_bottom(&box, FOOT_LABELS);
  mlsa_box_cut_left(&box, SIDE_LABELS);
  const float meters = METER_SCALE + METER * (float)(MLSA_METERS - is_voice);
  layout->meters = mlsa_box_inset(mlsa_box_cut_right(&box, meters), PADDING, 0);
  layout->meters.x += PADDING / 2.0F;
  if (is_voice) layout->note = mlsa_box_inset(mlsa_box_cut_right(&box, NOTE), PADDING, 0);
  layout->graph = box;
  layout->legend = (MlsaBox){box.x, layout->display.y, box.width, LEGEND};
  const MlsaBox voice = mlsa_meters_column(self->model, layout->meters, MLSA_METER_SOURCE);
  add(self, MLSA_BUTTON, MLSA_OWN_LEARN, MLSA_TINT_PLAIN,
      (MlsaBox){voice.x - 6, layout->display.y + 6, voice.width + 12, SMALL_BUTTON});
}

void mlsa_layout(MlsaLayout* layout, const MlsaModel* model, float width, float height) {
  const MlsaEditorPlan* plan = mlsa_model_is_voice(model) ? &MLSA_VOICE_PLAN : &MLSA_VOCODER_PLAN;
  Builder builder = {layout, model, false};
  *layout = (MlsaLayout){.window = {0, 0, width, height}};
  MlsaBox rest = mlsa_box_inset((MlsaBox){0, 0, floorf(width), floorf(height)}, MARGIN, 0);
  layout->header = mlsa_box_cut_top(&rest, HEADER);
  place_header(&builder);
  layout->help = mlsa_box_cut_bottom(&rest, HELP);
  place_panels(&builder, plan->panels, mlsa_box_cut_bottom(&rest, PANEL));
  mlsa_box_cut_bottom(&rest, GAP);
  for (int i = 0; i < MLSA_MAX_STRIPS; ++i) place_strip(&builder, &plan->strips[i], &rest);
  place_display(&builder, rest);
  const MlsaAdvice advice = mlsa_advice(model);
  if (advice.title) place_advice(&builder, &advice);
}

const MlsaWidget* mlsa_layout_find(const MlsaLayout* layout, int control) {
  for (int i = 0; i < layout->widget_count; ++i) {
    if (layout->widgets[i].control == control) return &layout->widgets[i];
  }
  return NULL;
}

const MlsaWidget* mlsa_layout_at(const MlsaLayout* layout, float x, float y) {
  for (int i = 0; i < layout->widget_count; ++i) {
    if (mlsa_box_has(layout->widgets[i].box, x, y)) return &layout->widgets[i];
  }
  return NULL;
}
