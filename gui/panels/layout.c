#include "gui/panels/layout.h"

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
enum { ROW = SWITCH + GAP, PANEL = TITLE + 2 * ROW + KNOB + 2 * PADDING, MOST_CELLS = 8 };

// A panel is a grid with two rows of switches above a row of knobs.
typedef struct {
  MlsaWidgetKind kind;
  int control;
  float row;
  float column;
  float columns;
} Cell;

typedef struct {
  MlsaGroupId group;
  MlsaTint tint;
  float columns;
  Cell cells[MOST_CELLS + 1];  ///< Ends with one that has no columns.
} PanelPlan;

// clang-format off
static const PanelPlan PLANS[MLSA_FAMILY_COUNT][MLSA_MAX_PANELS] = {
    [MLSA_FAMILY_VOCODER] = {
        {MLSA_GROUP_SOURCE, MLSA_TINT_SOURCE, 4, {
            {MLSA_SWITCH, MLSA_PORT_SOURCE, 0, 0, 4},
            {MLSA_SWITCH, MLSA_PORT_ANALYSIS, 1, 0, 2.8F},
            {MLSA_SWITCH, MLSA_PORT_FREEZE, 1, 2.8F, 1.2F},
            {MLSA_KNOB, MLSA_PORT_ORDER, 2, 0, 1},
            {MLSA_KNOB, MLSA_PORT_ATTACK, 2, 1, 1},
            {MLSA_KNOB, MLSA_PORT_RELEASE, 2, 2, 1},
            {MLSA_KNOB, MLSA_PORT_GATE, 2, 3, 1}}},
        {MLSA_GROUP_CARRIER, MLSA_TINT_CARRIER, 3.8F, {
            {MLSA_SWITCH, MLSA_PORT_CARRIER, 0, 0, 3.8F},
            {MLSA_SWITCH, MLSA_PORT_WAVE, 1, 0, 3.8F},
            {MLSA_KNOB, MLSA_PORT_DETUNE, 2, 0.1F, 1.2F},
            {MLSA_KNOB, MLSA_PORT_ENRICH, 2, 1.3F, 1.2F},
            {MLSA_KNOB, MLSA_PORT_UNVOICED, 2, 2.5F, 1.2F}}},
        {MLSA_GROUP_FILTER, MLSA_TINT_FILTER, 5.2F, {
            {MLSA_BIG_KNOB, MLSA_PORT_ALPHA, 0, 0, 2.2F},
            {MLSA_SWITCH, MLSA_PORT_LITERAL_ALPHA, 0, 2.2F, 3},
            {MLSA_BUTTON, MLSA_OWN_CAPTURE, 1, 2.2F, 1.5F},
            {MLSA_BUTTON, MLSA_OWN_RESET, 1, 3.7F, 1.5F},
            {MLSA_KNOB, MLSA_PORT_DEPTH, 2, 2.2F, 1},
            {MLSA_KNOB, MLSA_PORT_WHITEN, 2, 3.2F, 1},
            {MLSA_KNOB, MLSA_PORT_FOLLOW, 2, 4.2F, 1}}},
        {MLSA_GROUP_OUTPUT, MLSA_TINT_PLAIN, 2.1F, {
            {MLSA_SWITCH, MLSA_PORT_ENABLED, 0, 0, 2.1F},
            {MLSA_SWITCH, MLSA_PORT_TIMING, 1, 0, 2.1F},
            {MLSA_KNOB, MLSA_PORT_MIX, 2, 0, 1.05F},
            {MLSA_KNOB, MLSA_PORT_GAIN, 2, 1.05F, 1.05F}}},
    },
    [MLSA_FAMILY_VOICE] = {
        {MLSA_GROUP_EXCITATION, MLSA_TINT_CARRIER, 6, {
            {MLSA_BIG_KNOB, MLSA_PORT_PITCH, 0, 0, 2.4F},
            {MLSA_SWITCH, MLSA_PORT_MELODY, 0, 2.4F, 3.6F},
            {MLSA_KNOB, MLSA_PORT_BREATH, 1.6F, 2.7F, 1.5F},
            {MLSA_KNOB, MLSA_PORT_PHASE, 1.6F, 4.2F, 1.5F}}},
        {MLSA_GROUP_FILTER, MLSA_TINT_FILTER, 6, {
            {MLSA_BIG_KNOB, MLSA_PORT_ALPHA, 0, 0, 2.4F},
            {MLSA_SWITCH, MLSA_PORT_ENGINE, 0, 2.4F, 3.6F},
            {MLSA_KNOB, MLSA_PORT_NASALITY, 1.6F, 2.7F, 1.5F},
            {MLSA_KNOB, MLSA_PORT_LOSS, 1.6F, 4.2F, 1.5F}}},
        {MLSA_GROUP_OUTPUT, MLSA_TINT_PLAIN, 3, {
            {MLSA_SWITCH, MLSA_PORT_ENABLED, 0, 0, 3},
            {MLSA_SWITCH, MLSA_PORT_VOICE_TIMING, 1, 0, 3},
            {MLSA_KNOB, MLSA_PORT_MIX, 2, 0, 1.5F},
            {MLSA_KNOB, MLSA_PORT_GAIN, 2, 1.5F, 1.5F}}},
    },
};

// The strip under the display while a file is the source, from the right. The file takes the rest.
static const struct {
  MlsaWidgetKind kind;
  MlsaPortId id;
  float width;
} FILE_STRIP[] = {
    {MLSA_SLIDER, MLSA_PORT_SPEED, 104},     {MLSA_SLIDER, MLSA_PORT_POSITION, 120},
    {MLSA_FIELD, MLSA_PORT_FILE_PERIOD, 142}, {MLSA_FIELD, MLSA_PORT_FILE_RATE, 116},
    {MLSA_FIELD, MLSA_PORT_FILE_ALPHA, 92},  {MLSA_FIELD, MLSA_PORT_FILE_ORDER, 76},
};
// clang-format on

// On whole pixels, so that edges are sharp.
static MlsaBox snapped(MlsaBox box) {
  return (MlsaBox){roundf(box.x), box.y, roundf(box.x + box.width) - roundf(box.x), box.height};
}

static void add(MlsaLayout* self, MlsaWidgetKind kind, int control, MlsaTint tint, MlsaBox box) {
  self->widgets[self->widget_count++] = (MlsaWidget){kind, control, tint, snapped(box)};
}

static void place_panel(MlsaLayout* self, const PanelPlan* plan, MlsaBox box) {
  self->panels[self->panel_count++] =
      (MlsaPanel){MLSA_GROUPS[plan->group].name, plan->tint, snapped(box)};
  MlsaBox inside = mlsa_box_inset(box, PADDING - GAP / 2.0F, PADDING);
  mlsa_box_cut_top(&inside, TITLE);
  const float unit = inside.width / plan->columns;
  for (const Cell* cell = plan->cells; cell->columns > 0; ++cell) {
    const float top = roundf(cell->row * ROW);
    const bool round = cell->kind == MLSA_KNOB || cell->kind == MLSA_BIG_KNOB;
    const MlsaBox place = {inside.x + cell->column * unit, inside.y + top, cell->columns * unit,
                           round ? inside.height - top : SWITCH};
    add(self, cell->kind, cell->control, plan->tint,
        mlsa_box_inset(place, round ? 0 : GAP / 2.0F, 0));
  }
}

static void place_panels(MlsaLayout* self, const PanelPlan* plans, MlsaBox box) {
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

static void place_file_strip(MlsaLayout* self, MlsaBox box) {
  for (size_t i = 0; i < MLSA_COUNT(FILE_STRIP); ++i) {
    add(self, FILE_STRIP[i].kind, (int)FILE_STRIP[i].id, MLSA_TINT_SOURCE,
        mlsa_box_cut_right(&box, FILE_STRIP[i].width));
    mlsa_box_cut_right(&box, GAP);
  }
  add(self, MLSA_FILE_BUTTON, MLSA_PORT_FILE, MLSA_TINT_SOURCE, box);
}

static void place_display(MlsaLayout* self, MlsaBox box, bool with_pitch) {
  enum { LEGEND = 34, LEVEL_LABELS = 44, FREQUENCY_LABELS = 26, METERS = 132, PITCH = 240 };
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
  enum { PAGE_SWITCH = 128 };
  *layout = (MlsaLayout){.window = {0, 0, width, height}};
  MlsaBox rest = mlsa_box_inset((MlsaBox){0, 0, floorf(width), floorf(height)}, MARGIN, 0);
  layout->header = mlsa_box_cut_top(&rest, HEADER);
  layout->help = mlsa_box_cut_bottom(&rest, HELP);
  place_panels(layout, PLANS[model->link.plugin->family], mlsa_box_cut_bottom(&rest, PANEL));
  mlsa_box_cut_bottom(&rest, GAP);
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    place_file_strip(layout, mlsa_box_cut_bottom(&rest, SWITCH));
    mlsa_box_cut_bottom(&rest, GAP);
  }
  const bool has_frame = mlsa_model_has(model, MLSA_PORT_C0);
  place_display(layout, rest, !has_frame);
  if (!has_frame) return;
  const MlsaBox corner = mlsa_box_cut_right(&layout->header, PAGE_SWITCH);
  add(layout, MLSA_SWITCH, MLSA_OWN_PAGE, MLSA_TINT_PLAIN,
      mlsa_box_inset(corner, 0, (HEADER - SWITCH) / 2.0F));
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
