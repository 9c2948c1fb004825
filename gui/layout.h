// Where everything goes, in units that are pixels at scale 1.
#pragma once

#include "gui/model.h"

enum { MLSA_WIDTH = 1040, MLSA_HEIGHT = 680, MLSA_LEAST_WIDTH = 920, MLSA_LEAST_HEIGHT = 540 };
enum { MLSA_MAX_WIDGETS = 40, MLSA_MAX_PANELS = 4 };

typedef struct {
  float x;
  float y;
  float width;
  float height;
} MlsaBox;

typedef enum {
  MLSA_KNOB,
  MLSA_BIG_KNOB,
  MLSA_SWITCH,  ///< A choice or a toggle.
  MLSA_BUTTON,
  MLSA_FIELD,  ///< A number that is typed.
  MLSA_SLIDER,
  MLSA_FILE_BUTTON,
} MlsaWidgetKind;

/// The colour of a signal, wherever it shows.
typedef enum { MLSA_TINT_SOURCE, MLSA_TINT_CARRIER, MLSA_TINT_FILTER, MLSA_TINT_PLAIN } MlsaTint;

typedef struct {
  MlsaWidgetKind kind;
  int control;
  MlsaTint tint;
  MlsaBox box;
} MlsaWidget;

typedef struct {
  const char* title;
  MlsaTint tint;
  MlsaBox box;
} MlsaPanel;

typedef struct {
  MlsaBox window;
  MlsaBox header;
  MlsaBox display;
  MlsaBox graph;  ///< Inside the display, as are the next two.
  MlsaBox pitch;  ///< Of no width in the Vocoder.
  MlsaBox meters;
  MlsaBox help;
  MlsaPanel panels[MLSA_MAX_PANELS];
  int panel_count;
  MlsaWidget widgets[MLSA_MAX_WIDGETS];
  int widget_count;
} MlsaLayout;

void mlsa_layout(MlsaLayout* layout, const MlsaModel* model, float width, float height);

/// NULL if the control is not shown.
const MlsaWidget* mlsa_layout_find(const MlsaLayout* layout, int control);

/// NULL if there is none.
const MlsaWidget* mlsa_layout_at(const MlsaLayout* layout, float x, float y);

static inline bool mlsa_box_has(MlsaBox box, float x, float y) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

static inline MlsaBox mlsa_box_inset(MlsaBox box, float across, float down) {
  return (MlsaBox){box.x + across, box.y + down, box.width - 2 * across, box.height - 2 * down};
}

// Each of these takes a strip off a box, and returns the strip.

static inline MlsaBox mlsa_box_cut_top(MlsaBox* box, float height) {
  box->y += height;
  box->height -= height;
  return (MlsaBox){box->x, box->y - height, box->width, height};
}

static inline MlsaBox mlsa_box_cut_bottom(MlsaBox* box, float height) {
  box->height -= height;
  return (MlsaBox){box->x, box->y + box->height, box->width, height};
}

static inline MlsaBox mlsa_box_cut_left(MlsaBox* box, float width) {
  box->x += width;
  box->width -= width;
  return (MlsaBox){box->x - width, box->y, width, box->height};
}

static inline MlsaBox mlsa_box_cut_right(MlsaBox* box, float width) {
  box->width -= width;
  return (MlsaBox){box->x + box->width, box->y, width, box->height};
}
