// The whole editor, apart from its window.
#pragma once

#include "gui/model/sketch.h"
#include "gui/model/values.h"
#include "gui/panels/browser.h"
#include "gui/panels/layout.h"
#include "gui/window/event.h"

/// What the pointer may be on, besides a control.
enum { MLSA_ON_NOTHING = -1, MLSA_ON_GRAPH = -2 };

typedef struct {
  MlsaModel model;
  MlsaLayout layout;
  MlsaBrowser browser;

  int hovered;
  int hovered_bar;
  int dragged;
  MlsaEvent last;  ///< Of the drag.
  MlsaStroke stroke;
  float travel;  ///< Of the dragged control, which a stepped value could not hold.
  int typing;    ///< The control being typed, or MLSA_ON_NOTHING.
  MlsaLabel typed;
} MlsaEditor;

void mlsa_editor_init(MlsaEditor* editor, const MlsaLink* link);

/// Ends any gesture.
void mlsa_editor_destroy(MlsaEditor* editor);

void mlsa_editor_resize(MlsaEditor* editor, float width, float height);

/// Draws what is stale, and returns the box around that. `cr` must hold the last drawing.
MlsaBox mlsa_editor_paint(MlsaEditor* editor, cairo_t* cr);

void mlsa_editor_handle(MlsaEditor* editor, const MlsaEvent* event);
