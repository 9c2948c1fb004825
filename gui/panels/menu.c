// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/menu.h"

#include <stdio.h>

#include "gui/model/presets.h"
#include "gui/model/values.h"

enum { PADDING = 8, ROW = 22, MAX_ROWS = 16, PRESET_COLUMN = 190, MIN_PRESET_WIDTH = 620 };

static void list_presets(MlsaMenu* self, const MlsaModel* model) {
  const char* heading = NULL;
  for (const MlsaFactoryPreset* preset;
       self->count < MLSA_MAX_ITEMS && (preset = mlsa_presets_at(model, self->count));) {
    const char* title = mlsa_wiring_title(mlsa_preset_wiring(preset));
    MlsaMenuItem* item = &self->items[self->count++];
    *item = (MlsaMenuItem){.advice = preset->advice, .heading = title == heading ? NULL : title};
    snprintf(item->label.text, sizeof item->label.text, "%s", preset->name);
    heading = title;
  }
  self->current = mlsa_presets_current(model);
}

static void add_choice(MlsaMenu* self, const MlsaModel* model, float value) {
  if (value == model->values[self->control]) self->current = self->count;
  self->items[self->count++] =
      (MlsaMenuItem){mlsa_value_label(model, self->control, value), .value = value};
}

// A control with no scale points is a harmony, whose highest interval goes on top.
static void list_choices(MlsaMenu* self, const MlsaModel* model) {
  const MlsaPort* row = mlsa_model_row(model, self->control);
  for (const MlsaScalePoint* point = row->points; point && point->label; ++point) {
    add_choice(self, model, point->value);
  }
  for (int value = (int)row->maximum; !row->points && value >= (int)row->minimum; --value) {
    add_choice(self, model, (float)value);
  }
}

// From the origin. Presets have a row above for headings, and two below for advice.
static MlsaBox arrange(MlsaMenu* self, float column_width, bool of_presets) {
  int column = 0;
  int rows = 0;
  for (int i = 0, row = 0; i < self->count; ++i, ++row) {
    if (i > 0 && (self->items[i].heading || row == MAX_ROWS)) {
      ++column;
      row = 0;
    }
    self->items[i].box = (MlsaBox){PADDING + (float)column * column_width,
                                   (float)(PADDING + (row + of_presets) * ROW), column_width, ROW};
    rows = mlsa_max_int(rows, row + 1);
  }
  return (MlsaBox){
      0, 0,
      mlsa_max((float)(column + 1) * column_width + 2 * PADDING, of_presets ? MIN_PRESET_WIDTH : 0),
      (float)((rows + (of_presets ? 3 : 0)) * ROW + 2 * PADDING)};
}

void mlsa_menu_open(MlsaMenu* menu, const MlsaModel* model, const MlsaWidget* widget,
                    MlsaBox window) {
  const bool of_presets = widget->control == MLSA_OWN_PRESET;
  const MlsaBox from = widget->box;
  *menu = (MlsaMenu){.control = widget->control};
  (of_presets ? list_presets : list_choices)(menu, model);
  menu->pointed = menu->current;
  MlsaBox box = arrange(menu, of_presets ? PRESET_COLUMN : mlsa_max(from.width - 2 * PADDING, 80),
                        of_presets);
  box.x = roundf(mlsa_clamp(from.x + (from.width - box.width) / 2, 0, window.width - box.width));
  box.y = from.y > box.height ? from.y - box.height - 2 : from.y + from.height + 2;
  box.y = mlsa_max(mlsa_min(box.y, window.height - box.height), 0);
  for (int i = 0; i < menu->count; ++i) {
    menu->items[i].box.x += box.x;
    menu->items[i].box.y += box.y;
  }
  menu->box = box;
}

static void paint_line(cairo_t* cr, MlsaBox box, const char* text, MlsaColour colour, bool bold) {
  mlsa_paint_text(cr, mlsa_box_inset(box, PADDING, 0), text,
                  (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_LEFT, bold});
}

void mlsa_menu_paint(const MlsaMenu* menu, cairo_t* cr) {
  mlsa_paint_box(cr, mlsa_box_inset(menu->box, -1, -1), 7, MLSA_COLOUR_HOVER);
  mlsa_paint_box(cr, menu->box, 6, MLSA_COLOUR_PANEL);
  for (int i = 0; i < menu->count; ++i) {
    const MlsaMenuItem* item = &menu->items[i];
    const MlsaBox above = {item->box.x, item->box.y - ROW, item->box.width, ROW};
    if (item->heading) paint_line(cr, above, item->heading, MLSA_COLOUR_FAINT, true);
    if (i == menu->pointed) mlsa_paint_box(cr, item->box, 4, MLSA_COLOUR_RAISED);
    paint_line(cr, item->box, item->label.text,
               i == menu->current ? mlsa_tint_colour(MLSA_TINT_FILTER) : MLSA_COLOUR_TEXT, false);
  }
  if (menu->pointed < 0 || !menu->items[menu->pointed].advice) return;
  MlsaBox inside = mlsa_box_inset(menu->box, PADDING, PADDING);
  paint_line(cr, mlsa_box_cut_bottom(&inside, ROW), menu->items[menu->pointed].advice,
             mlsa_tint_colour(MLSA_TINT_SOURCE), false);
}

static int item_at(const MlsaMenu* self, float x, float y) {
  int i = self->count - 1;
  while (i >= 0 && !mlsa_box_has(self->items[i].box, x, y)) --i;
  return i;
}

static void choose(MlsaMenu* self, MlsaModel* model) {
  self->count = 0;
  if (self->pointed < 0) return;
  if (self->control == MLSA_OWN_PRESET) {
    mlsa_presets_load(model, self->pointed);
  } else {
    mlsa_model_change(model, self->control, self->items[self->pointed].value);
  }
}

static void point_further(MlsaMenu* self, int steps) {
  self->pointed = mlsa_max_int(mlsa_min_int(self->pointed + steps, self->count - 1), 0);
}

// Sideways it goes to the top of another column.
static void take_key(MlsaMenu* self, MlsaModel* model, int key) {
  point_further(self, (key == MLSA_KEY_DOWN) - (key == MLSA_KEY_UP) +
                          self->count * ((key == MLSA_KEY_END) - (key == MLSA_KEY_HOME)));
  const MlsaBox box = self->items[self->pointed].box;
  const int side = (key == MLSA_KEY_RIGHT) - (key == MLSA_KEY_LEFT);
  const int beside = item_at(self, box.x + 1 + (float)side * box.width, self->items[0].box.y);
  if (side != 0 && beside >= 0) self->pointed = beside;
  if (key == MLSA_KEY_ENTER) choose(self, model);
  if (key == MLSA_KEY_ESCAPE || key == MLSA_KEY_BACKSPACE || key == MLSA_KEY_TAB) self->count = 0;
}

void mlsa_menu_handle(MlsaMenu* menu, MlsaModel* model, const MlsaEvent* event) {
  const int before = menu->pointed;
  if (event->kind == MLSA_EVENT_KEY) take_key(menu, model, event->key);
  if (event->kind == MLSA_EVENT_WHEEL) point_further(menu, -event->steps);
  if (event->kind == MLSA_EVENT_MOVE || event->kind == MLSA_EVENT_PRESS) {
    menu->pointed = item_at(menu, event->x, event->y);
  }
  if (event->kind == MLSA_EVENT_PRESS) choose(menu, model);
  if (event->kind == MLSA_EVENT_RIGHT_PRESS) menu->count = 0;
  if (menu->pointed != before || menu->count == 0) model->stale = MLSA_STALE_ALL;
}
