// SPDX-License-Identifier: GPL-2.0-or-later
// Rectangles, in units that are pixels at scale 1.
#pragma once

#include <stdbool.h>

typedef struct {
  float x;
  float y;
  float width;
  float height;
} MlsaBox;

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
