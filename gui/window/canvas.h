// SPDX-License-Identifier: GPL-2.0-or-later
// The image in memory that a window shows.
#pragma once

#include "gui/window/window.h"

/// Replaces it with a blank one if it is NULL or of another size, and returns whether it did.
static inline bool mlsa_canvas_fit(cairo_surface_t** canvas, MlsaSize size) {
  if (*canvas && cairo_image_surface_get_width(*canvas) == size.width &&
      cairo_image_surface_get_height(*canvas) == size.height) {
    return false;
  }
  cairo_surface_destroy(*canvas);
  *canvas = cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height);
  return true;
}
