// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/widget.h"

#include <string.h>

enum { SLIDER_VALUE_WIDTH = 56 };

MlsaBox mlsa_widget_value_box(const MlsaWidget* widget) {
  MlsaBox box = widget->box;
  if (widget->kind == MLSA_FIELD) return box;
  if (widget->kind == MLSA_SLIDER) return mlsa_box_cut_right(&box, SLIDER_VALUE_WIDTH);
  return mlsa_box_cut_bottom(&box, MLSA_WIDGET_LINE);
}

MlsaBox mlsa_widget_alpha_box(const MlsaWidget* widget) {
  MlsaBox box = mlsa_widget_value_box(widget);
  return mlsa_box_cut_right(&box, box.width / 2);
}

bool mlsa_widget_is_number(const MlsaWidget* widget) {
  return widget->kind == MLSA_KNOB || widget->kind == MLSA_BIG_KNOB || widget->kind == MLSA_FIELD ||
         widget->kind == MLSA_SLIDER;
}

// Each choice gets room in proportion to its label, and a little more.
static float weight_of(const MlsaScalePoint* choice) {
  return (float)strlen(choice->label) + 2.5F;
}

MlsaBox mlsa_widget_choice_box(const MlsaWidget* widget, const MlsaScalePoint* choice) {
  float before = 0;
  float total = 0;
  for (const MlsaScalePoint* point = widget->row->points; point->label; ++point) {
    if (point == choice) before = total;
    total += weight_of(point);
  }
  MlsaBox box = widget->box;
  const float unit = box.width / total;
  mlsa_box_cut_left(&box, roundf(before * unit));
  return mlsa_box_cut_left(&box,
                           roundf((before + weight_of(choice)) * unit) - roundf(before * unit));
}
