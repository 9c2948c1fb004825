// SPDX-License-Identifier: GPL-2.0-or-later
// How the file chooser looks, and where its parts are. Entries run down columns, and scroll
// sideways.
#pragma once

#include "gui/panels/browser.h"

enum { MLSA_BROWSER_COLUMNS = 3 };

void mlsa_browser_paint(const MlsaBrowser* browser, cairo_t* cr, MlsaBox box);

int mlsa_browser_rows(MlsaBox box);

/// The entry after the last that is shown.
int mlsa_browser_end_shown(const MlsaBrowser* browser, MlsaBox box);

MlsaBox mlsa_browser_entry_box(const MlsaBrowser* browser, MlsaBox box, int entry);

MlsaBox mlsa_browser_cancel_box(MlsaBox box);

MlsaBox mlsa_browser_bar_box(MlsaBox box);
