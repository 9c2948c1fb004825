// SPDX-License-Identifier: GPL-2.0-or-later
// The list that a menu opens: a port's choices, or the presets in a column for each wiring.
#pragma once

#include "gui/model/label.h"
#include "gui/panels/layout.h"
#include "gui/window/event.h"

enum { MLSA_MAX_ITEMS = 64 };

typedef struct {
  MlsaLabel label;
  float value;
  const char* advice;   ///< Or NULL.
  const char* heading;  ///< Above it, or NULL.
  MlsaBox box;
} MlsaMenuItem;

typedef struct {
  int count;  ///< 0 while it is closed.
  int control;
  MlsaBox box;
  MlsaMenuItem items[MLSA_MAX_ITEMS];
  int current;  ///< Or -1, as may the next be.
  int pointed;
} MlsaMenu;

void mlsa_menu_open(MlsaMenu* menu, const MlsaModel* model, const MlsaWidget* widget,
                    MlsaBox window);

void mlsa_menu_paint(const MlsaMenu* menu, cairo_t* cr);

/// Takes any event while it is open. A choice goes to the model.
void mlsa_menu_handle(MlsaMenu* menu, MlsaModel* model, const MlsaEvent* event);
