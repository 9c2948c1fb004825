// A file chooser that covers the display. A host's own cannot be relied on: Carla accepts a request
// for one, and may show nothing.
#pragma once

#include <dirent.h>

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

typedef struct {
  bool open;
  char folder[MLSA_TEXT_BYTES];
  const char* problem;      ///< Or NULL.
  struct dirent** entries;  ///< Folders first.
  int count;
  int first_shown;
  int hovered;  ///< Or -1.
} MlsaBrowser;

/// Opens beside a file, or at home if the path is empty.
void mlsa_browser_open(MlsaBrowser* browser, const char* file);

void mlsa_browser_close(MlsaBrowser* browser);

void mlsa_browser_paint(const MlsaBrowser* browser, cairo_t* cr, MlsaBox box);

/// Returns whether that changes what is shown.
bool mlsa_browser_hover(MlsaBrowser* browser, MlsaBox box, float x, float y);

void mlsa_browser_scroll(MlsaBrowser* browser, MlsaBox box, int steps);

/// Returns true, and fills a `path` of MLSA_TEXT_BYTES, if the click chose a file.
bool mlsa_browser_click(MlsaBrowser* browser, MlsaBox box, float x, float y, char* path);

/// Where an entry is shown.
MlsaBox mlsa_browser_entry_box(const MlsaBrowser* browser, MlsaBox box, int entry);
