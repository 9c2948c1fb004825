// SPDX-License-Identifier: GPL-2.0-or-later
// Draws the whole editor.
#pragma once

#include "gui/state.h"

/// Everything outside the display.
void mlsa_paint_surroundings(const MlsaEditor* editor, cairo_t* cr);

/// The display, with its widgets, or the browser that covers it.
void mlsa_paint_display(const MlsaEditor* editor, cairo_t* cr);
