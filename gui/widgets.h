// How each kind of widget looks, and where its parts are.
#pragma once

#include "gui/paint.h"

typedef struct {
  bool hovered;
  const char* typed;  ///< Shown in place of the value, or NULL.
} MlsaWidgetState;

void mlsa_widget_paint(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget,
                       MlsaWidgetState state);

/// Where a click starts typing.
MlsaBox mlsa_widget_value_box(const MlsaWidget* widget);

/// The part of a switch that stands for one of its choices.
MlsaBox mlsa_widget_choice_box(const MlsaWidget* widget, const MlsaScalePoint* choice);
