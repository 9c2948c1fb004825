// SPDX-License-Identifier: GPL-2.0-or-later
// Which widgets there are, in each panel and strip.
#pragma once

#include "gui/drawing/widget.h"

enum { MLSA_MAX_PANELS = 4, MLSA_MAX_STRIPS = 5, MLSA_MAX_CELLS = 8 };

/// The row for a small button beside a panel's title.
enum { MLSA_TITLE_ROW = -1 };

/// A panel is a grid with two rows of switches above a row of knobs.
typedef struct {
  MlsaWidgetKind kind;
  int control;
  float row;
  float column;
  float columns;
} MlsaCell;

typedef struct {
  const char* title;
  MlsaTint tint;
  float columns;
  MlsaCell cells[MLSA_MAX_CELLS + 1];  ///< Ends with one that has no columns.
} MlsaPanelPlan;

/// A strip is a row under the display, for controls that only some settings need. It takes no
/// room while none of them is shown.
typedef struct {
  MlsaWidgetKind kind;
  int control;
  float width;  ///< The least. All grow alike, toward filling the row.
} MlsaSlot;

typedef struct {
  MlsaTint tint;
  MlsaSlot slots[MLSA_MAX_CELLS + 1];  ///< Ends with one that has no width.
  const char* title;                   ///< Or NULL.
} MlsaStripPlan;

/// Each list ends with a zeroed plan, if it is not full.
typedef struct {
  MlsaPanelPlan panels[MLSA_MAX_PANELS];
  MlsaStripPlan strips[MLSA_MAX_STRIPS];  ///< From the bottom.
} MlsaEditorPlan;

extern const MlsaEditorPlan MLSA_VOCODER_PLAN;
extern const MlsaEditorPlan MLSA_VOICE_PLAN;
