// SPDX-License-Identifier: GPL-2.0-or-later
// Where a test finds a control in an embedded editor.
#pragma once

#include <string.h>

#include "gui/panels/menu.h"

/// At the editor's default size. The control must be shown.
static inline MlsaWidget widget(const MlsaModel* model, int control) {
  MlsaLayout layout;
  mlsa_layout(&layout, model, MLSA_WIDTH, MLSA_HEIGHT);
  return *mlsa_layout_find(&layout, control);
}

/// Of no width if the menu has no such item.
static inline MlsaBox menu_item_box(const MlsaMenu* menu, const char* label) {
  for (const MlsaMenuItem* item = menu->items; item < menu->items + menu->count; ++item) {
    if (strcmp(item->name ? item->name : item->label.text, label) == 0) return item->box;
  }
  return (MlsaBox){0};
}

/// Where an item is once its menu is open. The menu must have it.
static inline MlsaBox menu_item(const MlsaModel* model, int control, const char* label) {
  const MlsaWidget opener = widget(model, control);
  MlsaMenu menu;
  mlsa_menu_open(&menu, model, &opener, (MlsaBox){0, 0, MLSA_WIDTH, MLSA_HEIGHT});
  return menu_item_box(&menu, label);
}
