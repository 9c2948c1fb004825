// SPDX-License-Identifier: GPL-2.0-or-later
// How each kind of widget looks.
#pragma once

#include "gui/drawing/widget.h"

typedef struct {
  bool hovered;
  bool focused;  ///< By the keyboard.
  int caret;
  const char* typed;  ///< Shown in place of the value, or NULL.
} MlsaWidgetState;

void mlsa_widget_paint(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget,
                       MlsaWidgetState state);
