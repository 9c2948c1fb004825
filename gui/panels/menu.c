// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/menu.h"

#include <string.h>

#include "gui/model/presets.h"
#include "gui/model/typing.h"
#include "gui/model/values.h"
#include "gui/panels/preset_list.h"

enum { PADDING = 8, ROW = 22, PRESET_COLUMN = 190, MIN_PRESET_WIDTH = 620 };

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
    if (i > 0 && (self->items[i].heading || row == MLSA_MENU_ROWS)) {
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

static void fill(MlsaMenu* menu, const MlsaModel* model) {
  const bool of_presets = menu->control == MLSA_OWN_PRESET;
  const MlsaBox from = menu->opener;
  const MlsaBox window = menu->window;
  menu->count = 0;
  menu->current = -1;
  (of_presets ? mlsa_preset_list : list_choices)(menu, model);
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

void mlsa_menu_open(MlsaMenu* menu, const MlsaModel* model, const MlsaWidget* widget,
                    MlsaBox window) {
  *menu =
      (MlsaMenu){.control = widget->control, .opener = widget->box, .window = window, .page = -1};
  fill(menu, model);
  menu->pointed = menu->current;
}

static MlsaColour colour_of(const MlsaMenu* menu, int place) {
  const MlsaMenuItem* item = &menu->items[place];
  if (item->is_dimmed) return MLSA_COLOUR_HOVER;
  if (item->has_fault) return MLSA_COLOUR_WARNING;
  if (item->ask || item->turns_page) return mlsa_tint_colour(MLSA_TINT_CARRIER);
  return place == menu->current ? mlsa_tint_colour(MLSA_TINT_FILTER) : MLSA_COLOUR_TEXT;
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
    paint_line(cr, item->box, item->name ? item->name : item->label.text, colour_of(menu, i),
               false);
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

static void show_page(MlsaMenu* self, MlsaModel* model, int page) {
  self->page = page;
  fill(self, model);
  self->pointed = mlsa_min_int(self->pointed, self->count - 1);
  model->stale = MLSA_STALE_ALL;
}

static void turn_pages(MlsaMenu* self, MlsaModel* model, int steps) {
  show_page(self, model, mlsa_max_int(mlsa_min_int(self->page + steps, self->pages - 1), 0));
}

static MlsaAsk choose(MlsaMenu* self, MlsaModel* model) {
  const MlsaMenuItem* item = self->pointed < 0 ? NULL : &self->items[self->pointed];
  if (item && item->is_dimmed) return MLSA_ASK_NOTHING;
  if (item && item->turns_page) {
    show_page(self, model, self->page + 1);
    return MLSA_ASK_NOTHING;
  }
  self->count = 0;
  if (!item || item->ask) return item ? item->ask : MLSA_ASK_NOTHING;
  if (self->control == MLSA_OWN_PRESET) {
    mlsa_presets_load(model, (int)item->value);
  } else {
    mlsa_model_change(model, self->control, item->value);
  }
  return MLSA_ASK_NOTHING;
}

static void point_further(MlsaMenu* self, int steps) {
  self->pointed = mlsa_max_int(mlsa_min_int(self->pointed + steps, self->count - 1), 0);
}

bool mlsa_menu_seeks(const MlsaMenu* menu, const MlsaModel* model) {
  return menu->count > 0 && menu->control == MLSA_OWN_PRESET && model->sounds.count > 0;
}

// Returns whether the key has changed what is sought among the user's sounds.
static bool seek(MlsaMenu* self, MlsaModel* model, const MlsaEvent* event) {
  const MlsaLabel before = self->sought;
  int caret = (int)strlen(before.text);
  if (!mlsa_menu_seeks(self, model)) return false;
  mlsa_typing_edit(self->sought.text, sizeof self->sought.text, &caret, event);
  if (strcmp(before.text, self->sought.text) == 0) return false;
  show_page(self, model, 0);
  self->pointed = self->first_sound_item < self->count ? self->first_sound_item : -1;
  return true;
}

// Sideways it goes to the top of another column.
static void take_key(MlsaMenu* self, MlsaModel* model, int key) {
  const int pages = (key == MLSA_KEY_PAGE_DOWN) - (key == MLSA_KEY_PAGE_UP);
  if (pages != 0 && self->pages > 1) turn_pages(self, model, pages);
  point_further(self, (key == MLSA_KEY_DOWN) - (key == MLSA_KEY_UP) +
                          self->count * ((key == MLSA_KEY_END) - (key == MLSA_KEY_HOME)));
  const MlsaBox box = self->items[self->pointed].box;
  const int side = (key == MLSA_KEY_RIGHT) - (key == MLSA_KEY_LEFT);
  const int beside = item_at(self, box.x + 1 + (float)side * box.width, self->items[0].box.y);
  if (side != 0 && beside >= 0) self->pointed = beside;
  if (key == MLSA_KEY_ESCAPE || key == MLSA_KEY_BACKSPACE || key == MLSA_KEY_TAB) self->count = 0;
}

MlsaAsk mlsa_menu_handle(MlsaMenu* menu, MlsaModel* model, const MlsaEvent* event) {
  const int before = menu->pointed;
  const bool is_key = event->kind == MLSA_EVENT_KEY;
  const bool enters = is_key && event->key == MLSA_KEY_ENTER;
  const bool press = event->kind == MLSA_EVENT_PRESS || event->kind == MLSA_EVENT_DOUBLE_PRESS;
  if (is_key && !enters && !seek(menu, model, event)) take_key(menu, model, event->key);
  if (event->kind == MLSA_EVENT_WHEEL && menu->pages > 1) {
    turn_pages(menu, model, -event->steps);
  } else if (event->kind == MLSA_EVENT_WHEEL) {
    point_further(menu, -event->steps);
  }
  if (event->kind == MLSA_EVENT_MOVE || press) menu->pointed = item_at(menu, event->x, event->y);

  // The second click of two in a row can only turn another page.
  const bool turns = press && menu->pointed >= 0 && menu->items[menu->pointed].turns_page;
  const bool chooses = enters || turns || event->kind == MLSA_EVENT_PRESS;
  const MlsaAsk ask = chooses ? choose(menu, model) : MLSA_ASK_NOTHING;
  if (event->kind == MLSA_EVENT_RIGHT_PRESS) menu->count = 0;
  if (menu->pointed != before || menu->count == 0) model->stale = MLSA_STALE_ALL;
  return ask;
}
