// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/browser_view.h"

#include <stdio.h>
#include <stdlib.h>

enum { PADDING = 12, HEAD = 24, ROW = 22, BUTTON = 72, BAR = 14, MIN_THUMB = 24 };

MlsaBox mlsa_browser_cancel_box(MlsaBox box) {
  return (MlsaBox){box.x + box.width - PADDING - BUTTON, box.y + PADDING, BUTTON, HEAD};
}

static MlsaBox list_box(MlsaBox box) {
  box = mlsa_box_inset(box, PADDING, PADDING);
  mlsa_box_cut_top(&box, HEAD + PADDING / 2.0F);
  mlsa_box_cut_bottom(&box, BAR);
  return box;
}

MlsaBox mlsa_browser_bar_box(MlsaBox box) {
  box = mlsa_box_inset(box, PADDING, PADDING / 2.0F);
  return mlsa_box_cut_bottom(&box, BAR);
}

int mlsa_browser_rows(MlsaBox box) {
  return mlsa_max_int((int)(list_box(box).height / ROW), 1);
}

int mlsa_browser_end_shown(const MlsaBrowser* browser, MlsaBox box) {
  return mlsa_min_int(browser->first_shown + mlsa_browser_rows(box) * MLSA_BROWSER_COLUMNS,
                      browser->folder.count);
}

MlsaBox mlsa_browser_entry_box(const MlsaBrowser* browser, MlsaBox box, int entry) {
  const MlsaBox list = list_box(box);
  const div_t place = div(entry - browser->first_shown, mlsa_browser_rows(box));
  const float width = floorf(list.width / MLSA_BROWSER_COLUMNS);
  return (MlsaBox){list.x + (float)place.quot * width, list.y + (float)(place.rem * ROW), width,
                   ROW};
}

static void paint_bar(const MlsaBrowser* browser, cairo_t* cr, MlsaBox box) {
  const int shown = mlsa_browser_end_shown(browser, box) - browser->first_shown;
  const int count = browser->folder.count;
  if (shown >= count) return;
  MlsaBox bar = mlsa_box_inset(mlsa_browser_bar_box(box), 0, 3);
  mlsa_paint_box(cr, bar, 4, MLSA_COLOUR_PANEL);
  const float width = mlsa_max(bar.width * (float)shown / (float)count, MIN_THUMB);
  mlsa_box_cut_left(&bar,
                    (bar.width - width) * (float)browser->first_shown / (float)(count - shown));
  mlsa_paint_box(cr, mlsa_box_cut_left(&bar, width), 4, MLSA_COLOUR_FAINT);
}

void mlsa_browser_paint(const MlsaBrowser* browser, cairo_t* cr, MlsaBox box) {
  mlsa_paint_box(cr, box, 6, MLSA_COLOUR_WELL);
  mlsa_paint_box(cr, mlsa_browser_cancel_box(box), 4, MLSA_COLOUR_RAISED);
  mlsa_paint_text(cr, mlsa_browser_cancel_box(box), "Cancel",
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_CENTRE, false});
  MlsaBox head = {box.x + PADDING + 6, box.y + PADDING, box.width - 3 * PADDING - BUTTON - 6, HEAD};
  char note[MLSA_TEXT_BYTES] = "";
  snprintf(note, sizeof note, browser->sought.text[0] ? "Find: %s" : "%sType to find",
           browser->sought.text);
  paint_bar(browser, cr, box);
  const MlsaTextStyle aside = {MLSA_TEXT,
                               browser->problem ? MLSA_COLOUR_WARNING : MLSA_COLOUR_FAINT,
                               MLSA_ALIGN_RIGHT, false};
  mlsa_box_cut_right(
      &head,
      PADDING + mlsa_paint_text(cr, head, browser->problem ? browser->problem : note, aside));
  mlsa_paint_text(cr, head, browser->folder.path,
                  (MlsaTextStyle){MLSA_TEXT + 1, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, true});

  for (int i = browser->first_shown; i < mlsa_browser_end_shown(browser, box); ++i) {
    const MlsaBox row = mlsa_browser_entry_box(browser, box, i);
    const bool is_folder = browser->folder.entries[i].is_folder;
    snprintf(note, sizeof note, "%s%s", browser->folder.entries[i].name, is_folder ? "/" : "");
    if (i == browser->pointed) mlsa_paint_box(cr, row, 4, MLSA_COLOUR_RAISED);
    const MlsaColour colour = is_folder ? mlsa_tint_colour(MLSA_TINT_SOURCE) : MLSA_COLOUR_TEXT;
    mlsa_paint_text(cr, mlsa_box_inset(row, 6, 0), note,
                    (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_LEFT, false});
  }
}
