#include "gui/panels/layout.h"

#include "gui/drawing/meters.h"
#include "gui/model/advice.h"

enum {
  MARGIN = 12,
  GAP = 8,
  PADDING = 10,
  HEADER = 46,
  HELP = 30,
  TITLE = 22,
  SWITCH = 24,
  KNOB = 84
};
enum { ROW = SWITCH + GAP, PANEL = TITLE + 2 * ROW + KNOB + 2 * PADDING };

// On whole pixels, so that edges are sharp.
static MlsaBox snapped(MlsaBox box) {
  return (MlsaBox){roundf(box.x), box.y, roundf(box.x + box.width) - roundf(box.x), box.height};
}

static void add(MlsaLayout* self, MlsaWidgetKind kind, int control, MlsaTint tint, MlsaBox box) {
  self->widgets[self->widget_count++] = (MlsaWidget){kind, control, tint, snapped(box)};
}

static void place_panel(MlsaLayout* self, const MlsaPanelPlan* plan, MlsaBox box) {
  self->panels[self->panel_count++] =
      (MlsaPanel){MLSA_GROUPS[plan->group].name, plan->tint, snapped(box)};
  MlsaBox inside = mlsa_box_inset(box, PADDING - GAP / 2.0F, PADDING);
  mlsa_box_cut_top(&inside, TITLE);
  const float unit = inside.width / plan->columns;
  for (const MlsaCell* cell = plan->cells; cell->columns > 0; ++cell) {
    const float top = roundf(cell->row * ROW);
    const bool round = cell->kind == MLSA_KNOB || cell->kind == MLSA_BIG_KNOB;
    const MlsaBox place = {inside.x + cell->column * unit, inside.y + top, cell->columns * unit,
                           round ? inside.height - top : SWITCH};
    add(self, cell->kind, cell->control, plan->tint,
        mlsa_box_inset(place, round ? 0 : GAP / 2.0F, 0));
  }
}

static void place_panels(MlsaLayout* self, const MlsaPanelPlan* plans, MlsaBox box) {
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
static void place_strip(MlsaLayout* self, const MlsaStripPlan* plan, MlsaBox* rest) {
  MlsaBox row = mlsa_box_cut_bottom(rest, SWITCH);
  mlsa_box_cut_bottom(rest, GAP);
  float room = row.width + GAP;
  float wanted = 0;
  for (const MlsaSlot* slot = plan->slots; slot->width > 0; ++slot) {
    wanted += slot->width;
    room -= GAP;
  }
  for (const MlsaSlot* slot = plan->slots; slot->width > 0; ++slot) {
    add(self, slot->kind, slot->control, plan->tint,
        mlsa_box_cut_left(&row, slot->width * room / wanted));
    mlsa_box_cut_left(&row, GAP);
  }
}

// Takes its room off the left of a row.
static void add_left(MlsaLayout* self, MlsaWidgetKind kind, int control, MlsaBox* row,
                     float width) {
  add(self, kind, control, MLSA_TINT_PLAIN, mlsa_box_cut_left(row, width));
  mlsa_box_cut_left(row, GAP / 2.0F);
}

static void place_header(MlsaLayout* self, bool has_frame) {
  enum { NAME = 230, PRESET = 250, WORD = 52, PAGE = 128 };
  MlsaBox row = mlsa_box_inset(self->header, 0, (HEADER - SWITCH) / 2.0F);
  mlsa_box_cut_left(&row, mlsa_max(NAME, (row.width - PRESET) / 2 - SWITCH));
  add_left(self, MLSA_BUTTON, MLSA_OWN_PREVIOUS, &row, SWITCH);
  add_left(self, MLSA_MENU, MLSA_OWN_PRESET, &row, PRESET);
  add_left(self, MLSA_BUTTON, MLSA_OWN_NEXT, &row, SWITCH);
  row = mlsa_box_cut_right(&row, 2 * WORD + GAP / 2.0F + (float)(has_frame ? PAGE + 2 * GAP : 0));
  add_left(self, MLSA_BUTTON, MLSA_OWN_UNDO, &row, WORD);
  add_left(self, MLSA_BUTTON, MLSA_OWN_REDO, &row, WORD);
  if (has_frame) {
    add(self, MLSA_SWITCH, MLSA_OWN_PAGE, MLSA_TINT_PLAIN, mlsa_box_cut_right(&row, PAGE));
  }
}

// At the top, where it hides least of a curve.
static void place_advice(MlsaLayout* self, const MlsaAdvice* advice) {
  enum { WIDTH = 650, LINE = 20, QUESTION = 160, ANSWER = 108 };
  const bool asks = advice->kind == MLSA_ADVICE_SET_UP;
  MlsaBox area = self->graph;
  area.width = self->pitch.x + self->pitch.width - area.x;
  area = mlsa_box_inset(area, roundf(mlsa_max((area.width - WIDTH) / 2, PADDING)), PADDING);
  MlsaBox rest = mlsa_box_inset(area, PADDING + 4, PADDING);
  for (int i = 0; i < (advice->lines[1] ? 3 : 2); ++i) {
    self->advice_lines[i] = mlsa_box_cut_top(&rest, (float)(asks ? ROW : LINE));
  }
  self->advice = mlsa_box_cut_top(&area, rest.y + PADDING - area.y);
  if (advice->kind == MLSA_ADVICE_FILE) return;
  const MlsaBox corner = {self->advice.x + self->advice.width - LINE - GAP, self->advice.y + GAP,
                          LINE, LINE};
  add(self, MLSA_BUTTON, MLSA_OWN_DISMISS, MLSA_TINT_PLAIN, corner);
  if (advice->kind == MLSA_ADVICE_CARRIER) {
    MlsaBox row = self->advice_lines[2];
    add_left(self, MLSA_BUTTON, MLSA_OWN_CLARIFY, &row, 2 * ANSWER);
  }
  if (!asks) return;
  MlsaBox rows[2];
  for (int i = 0; i < 2; ++i) {
    rows[i] = mlsa_box_inset(self->advice_lines[i + 1], 0, GAP / 2.0F);
    mlsa_box_cut_left(&rows[i], QUESTION);
  }
  for (int control = MLSA_OWN_ROBOT; control <= MLSA_OWN_FORMANTS; ++control) {
    add_left(self, MLSA_BUTTON, control, &rows[0], ANSWER);
  }
  add_left(self, MLSA_BUTTON, MLSA_OWN_WIRING, &rows[1], 2 * ANSWER + GAP / 2.0F);
}

static void place_display(MlsaLayout* self, MlsaBox box, bool with_pitch) {
  enum { LEGEND = 34, LEVEL_LABELS = 44, FREQUENCY_LABELS = 26, METERS = 164, PITCH = 320 };
  self->display = box;
  mlsa_box_cut_top(&box, LEGEND);
  mlsa_box_cut_bottom(&box, FREQUENCY_LABELS);
  mlsa_box_cut_left(&box, LEVEL_LABELS);
  self->meters = mlsa_box_inset(mlsa_box_cut_right(&box, METERS + PADDING), PADDING, 0);
  self->meters.x += PADDING / 2.0F;
  self->pitch = mlsa_box_cut_right(&box, with_pitch ? PITCH : 0);
  if (with_pitch) mlsa_box_cut_right(&box, LEVEL_LABELS + PADDING);
  self->graph = box;
}

void mlsa_layout(MlsaLayout* layout, const MlsaModel* model, float width, float height) {
  *layout = (MlsaLayout){.window = {0, 0, width, height}};
  MlsaBox rest = mlsa_box_inset((MlsaBox){0, 0, floorf(width), floorf(height)}, MARGIN, 0);
  const bool has_frame = mlsa_model_has(model, MLSA_PORT_C0);
  layout->header = mlsa_box_cut_top(&rest, HEADER);
  place_header(layout, has_frame);
  layout->help = mlsa_box_cut_bottom(&rest, HELP);
  place_panels(layout, MLSA_PANEL_PLANS[model->link.plugin->family],
               mlsa_box_cut_bottom(&rest, PANEL));
  mlsa_box_cut_bottom(&rest, GAP);
  if (mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_SYNTH)) {
    place_strip(layout,
                mlsa_model_is(model, MLSA_PORT_NOTES, MLSA_NOTES_VOICE) ? &MLSA_TUNED_SYNTH_STRIP
                                                                        : &MLSA_SYNTH_STRIP,
                &rest);
  }
  if (mlsa_model_has(model, MLSA_PORT_AMOUNT)) place_strip(layout, &MLSA_NOTES_STRIP, &rest);
  if (mlsa_model_has(model, MLSA_PORT_RETUNE)) place_strip(layout, &MLSA_TUNING_STRIP, &rest);
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    place_strip(layout, &MLSA_FILE_STRIP, &rest);
  }
  place_display(layout, rest, !has_frame);
  if (mlsa_model_has(model, MLSA_PORT_GATE)) {
    const MlsaBox voice = mlsa_meters_column(model, layout->meters, MLSA_METER_SOURCE);
    add(layout, MLSA_BUTTON, MLSA_OWN_LEARN, MLSA_TINT_PLAIN,
        (MlsaBox){voice.x - 6, rest.y + 6, voice.width + 12, 20});
  }
  const MlsaAdvice advice = mlsa_advice(model);
  if (advice.title) place_advice(layout, &advice);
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
