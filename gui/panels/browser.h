// SPDX-License-Identifier: GPL-2.0-or-later
// A file chooser that covers the display. A host's own cannot be relied on: Carla accepts a request
// for one, and may show nothing.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/folder.h"
#include "gui/model/values.h"
#include "gui/window/event.h"

/// It starts zeroed, and keeps its place while it is closed.
typedef struct {
  bool open;
  MlsaFolder folder;
  const char* problem;  ///< Or NULL.
  int first_shown;
  int pointed;     ///< Or -1.
  bool scrolling;  ///< By the scroll bar.
  MlsaLabel sought;
} MlsaBrowser;

/// Opens where it last was; the first time beside a file, or at home if the path is empty.
void mlsa_browser_open(MlsaBrowser* browser, MlsaBox box, const char* file);

void mlsa_browser_close(MlsaBrowser* browser);

/// Takes any event while it is open. A file that is picked goes to the plugin.
void mlsa_browser_handle(MlsaBrowser* browser, MlsaModel* model, MlsaBox box,
                         const MlsaEvent* event);
