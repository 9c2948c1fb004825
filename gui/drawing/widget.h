// SPDX-License-Identifier: GPL-2.0-or-later
// A widget, and where its parts are.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

typedef enum {
  MLSA_KNOB,
  MLSA_BIG_KNOB,
  MLSA_SWITCH,  ///< A choice or a toggle.
  MLSA_BUTTON,
  MLSA_FIELD,  ///< A number that is typed.
  MLSA_SLIDER,
  MLSA_FILE_BUTTON,
  MLSA_MENU,  ///< A choice among many, or of a preset.
  MLSA_KEYBOARD,
} MlsaWidgetKind;

typedef struct {
  MlsaWidgetKind kind;
  int control;
  const MlsaPort* row;
  MlsaTint tint;
  MlsaBox box;
  bool in_panel;
} MlsaWidget;

/// The height of a knob's name, and of its value.
enum { MLSA_WIDGET_LINE = 16 };

/// Where a click starts typing.
MlsaBox mlsa_widget_value_box(const MlsaWidget* widget);

/// The part of that in which Expert shows `alpha` itself, beside its semitones.
MlsaBox mlsa_widget_alpha_box(const MlsaWidget* widget);

/// Whether its value is turned and typed.
bool mlsa_widget_is_number(const MlsaWidget* widget);

/// The part of a switch that stands for one of its choices.
MlsaBox mlsa_widget_choice_box(const MlsaWidget* widget, const MlsaScalePoint* choice);
