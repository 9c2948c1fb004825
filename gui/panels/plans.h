// Which widgets there are, in each panel and strip.
#pragma once

#include "gui/drawing/widgets.h"

enum { MLSA_MAX_PANELS = 4, MLSA_MOST_CELLS = 13 };

/// A panel is a grid with two rows of switches above a row of knobs.
typedef struct {
  MlsaWidgetKind kind;
  int control;
  float row;
  float column;
  float columns;
} MlsaCell;

typedef struct {
  MlsaGroupId group;
  MlsaTint tint;
  float columns;
  MlsaCell cells[MLSA_MOST_CELLS + 1];  ///< Ends with one that has no columns.
} MlsaPanelPlan;

/// A strip is a row under the display, for controls that only some settings need.
typedef struct {
  MlsaWidgetKind kind;
  int control;
  float width;  ///< The least. All grow alike to fill the row.
} MlsaSlot;

typedef struct {
  MlsaTint tint;
  MlsaSlot slots[MLSA_MOST_CELLS + 1];  ///< Ends with one that has no width.
} MlsaStripPlan;

extern const MlsaPanelPlan MLSA_PANEL_PLANS[MLSA_FAMILY_COUNT][MLSA_MAX_PANELS];
extern const MlsaStripPlan MLSA_FILE_STRIP;
extern const MlsaStripPlan MLSA_SYNTH_STRIP;
extern const MlsaStripPlan MLSA_TUNED_SYNTH_STRIP;
extern const MlsaStripPlan MLSA_TUNING_STRIP;
extern const MlsaStripPlan MLSA_NOTES_STRIP;
