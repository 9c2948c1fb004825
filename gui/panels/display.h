// SPDX-License-Identifier: GPL-2.0-or-later
// The display: curves or bars, the pitch, the meters, the status and advice.
#pragma once

#include "gui/panels/layout.h"

void mlsa_display_paint(cairo_t* cr, const MlsaModel* model, const MlsaLayout* layout);
