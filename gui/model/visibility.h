// SPDX-License-Identifier: GPL-2.0-or-later
// Which controls the editor shows at present. Those of a part that is not in use are left out.
#pragma once

#include "gui/model/model.h"

bool mlsa_is_shown(const MlsaModel* model, int control);

/// Whether the display shows the frame's coefficients in place of the curves.
bool mlsa_shows_bars(const MlsaModel* model);

/// Whether dragging on the display reshapes the frame.
bool mlsa_is_drawing(const MlsaModel* model);
