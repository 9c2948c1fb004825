// SPDX-License-Identifier: GPL-2.0-or-later
// The list that a menu opens: a port's choices, or the presets in a column for each wiring
// and one for the user's sounds.
#pragma once

#include "gui/model/label.h"
#include "gui/panels/layout.h"
#include "gui/panels/question.h"

enum { MLSA_MAX_ITEMS = 80, MLSA_MENU_ROWS = 16 };

typedef struct {
  MlsaLabel label;
  float value;          ///< A choice's, or a preset's index.
  const char* name;     ///< Shown in place of the label, unless it is NULL.
  const char* advice;   ///< Or NULL.
  const char* heading;  ///< Above it, or NULL.
  bool has_fault;
  bool is_dimmed;  ///< It cannot be chosen.
  MlsaAsk ask;     ///< What it opens.
  bool turns_page;
  MlsaBox box;
} MlsaMenuItem;

typedef struct {
  int count;  ///< 0 while it is closed.
  int control;
  MlsaBox opener;
  MlsaBox window;
  MlsaBox box;
  MlsaMenuItem items[MLSA_MAX_ITEMS];
  int current;  ///< Or -1, as may the next be.
  int pointed;

  // Of the user's sounds.
  int first_sound_item;
  int page;  ///< It wraps round, and -1 is that of the current sound.
  int pages;
  MlsaLabel sought;
  char heading[sizeof(MlsaLabel) + sizeof "Find: "];
} MlsaMenu;

void mlsa_menu_open(MlsaMenu* menu, const MlsaModel* model, const MlsaWidget* widget,
                    MlsaBox window);

/// Whether typed text goes to a search among the user's sounds.
bool mlsa_menu_seeks(const MlsaMenu* menu, const MlsaModel* model);

void mlsa_menu_paint(const MlsaMenu* menu, cairo_t* cr);

/// Takes any event while it is open. A choice goes to the model, or is returned as a question to
/// ask.
MlsaAsk mlsa_menu_handle(MlsaMenu* menu, MlsaModel* model, const MlsaEvent* event);
