// SPDX-License-Identifier: GPL-2.0-or-later
// Where everything goes.
#pragma once

#include "gui/panels/plans.h"

enum { MLSA_WIDTH = 1040, MLSA_HEIGHT = 640, MLSA_MIN_WIDTH = 920, MLSA_MIN_HEIGHT = 540 };
enum { MLSA_MAX_WIDGETS = 80 };

typedef struct {
  const char* title;
  MlsaTint tint;
  MlsaBox box;
} MlsaPanel;

typedef struct {
  MlsaBox window;
  MlsaBox header;
  MlsaBox display;
  MlsaBox legend;  ///< Inside the display, as are the next three.
  MlsaBox graph;
  MlsaBox note;  ///< The note that is sung. Of no width in the Vocoder.
  MlsaBox meters;
  MlsaBox advice;           ///< Over the graph, or of no width.
  MlsaBox advice_lines[3];  ///< Its title, and the others.
  MlsaBox help;
  MlsaPanel panels[MLSA_MAX_PANELS];
  int panel_count;
  MlsaPanel captions[MLSA_MAX_STRIPS];  ///< Of the strips that have one.
  int caption_count;
  MlsaWidget widgets[MLSA_MAX_WIDGETS];
  int widget_count;
} MlsaLayout;

void mlsa_layout(MlsaLayout* layout, const MlsaModel* model, float width, float height);

/// NULL if the control is not shown.
const MlsaWidget* mlsa_layout_find(const MlsaLayout* layout, int control);

/// NULL if there is none.
const MlsaWidget* mlsa_layout_at(const MlsaLayout* layout, float x, float y);
