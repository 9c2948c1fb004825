// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/browser.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "gui/panels/browser_view.h"
#include "io/path.h"
#include "system/folders.h"

static void scroll_to(MlsaBrowser* self, MlsaBox box, int column) {
  const int rows = mlsa_browser_rows(box);
  const int last = (self->folder.count - 1) / rows + 1 - MLSA_BROWSER_COLUMNS;
  self->first_shown = rows * mlsa_max_int(mlsa_min_int(column, last), 0);
}

static void point_at(MlsaBrowser* self, MlsaBox box, int entry) {
  const int rows = mlsa_browser_rows(box);
  self->pointed = mlsa_min_int(mlsa_max_int(entry, 0), self->folder.count - 1);
  const int column = self->pointed / rows;
  scroll_to(self, box,
            mlsa_max_int(mlsa_min_int(self->first_shown / rows, column),
                         column + 1 - MLSA_BROWSER_COLUMNS));
}

static bool enter(MlsaBrowser* self, const char* path) {
  const bool entered = mlsa_folder_read(&self->folder, path);
  self->problem = entered ? NULL : strerror(errno);
  if (entered) *self = (MlsaBrowser){true, self->folder, .pointed = -1};
  return entered;
}

void mlsa_browser_open(MlsaBrowser* browser, MlsaBox box, const char* file) {
  const int column = browser->first_shown / mlsa_browser_rows(box);
  if (enter(browser, browser->folder.path)) {
    scroll_to(browser, box, column);
    return;
  }
  char folder[MLSA_TEXT_BYTES];
  snprintf(folder, sizeof folder, "%.*s", (int)(mlsa_path_name(file) - file), file);
  if (enter(browser, folder)) {
    point_at(browser, box, mlsa_folder_find(&browser->folder, mlsa_path_name(file)));
  } else if (!mlsa_folder_of_user(folder, sizeof folder) || !enter(browser, folder)) {
    enter(browser, "/");
  }
}

void mlsa_browser_close(MlsaBrowser* browser) {
  mlsa_folder_forget(&browser->folder);
  browser->open = false;
}

static void pick(MlsaBrowser* self, MlsaModel* model, int entry) {
  MlsaPath file;
  if (entry < 0) return;
  if (!mlsa_folder_path_of(&self->folder, entry, file.text)) {
    self->problem = strerror(ENAMETOOLONG);
  } else if (self->folder.entries[entry].is_folder) {
    enter(self, file.text);
  } else {
    mlsa_browser_close(self);
    mlsa_model_open_file(model, file.text);
  }
}

static void seek(MlsaBrowser* self, MlsaBox box, int key) {
  char* text = self->sought.text;
  const size_t length = strlen(text);
  if (key == MLSA_KEY_BACKSPACE) {
    text[length - 1] = '\0';
  } else if (length + 1 < sizeof self->sought.text) {
    text[length] = (char)key;
  }
  const int found = mlsa_folder_find(&self->folder, text);
  self->pointed = found;
  if (found >= 0) point_at(self, box, found);
}

static int steps_for(int key, int rows, int count) {
  const int page = rows * MLSA_BROWSER_COLUMNS;
  return (key == MLSA_KEY_DOWN) - (key == MLSA_KEY_UP) +
         rows * ((key == MLSA_KEY_RIGHT) - (key == MLSA_KEY_LEFT)) +
         page * ((key == MLSA_KEY_PAGE_DOWN) - (key == MLSA_KEY_PAGE_UP)) +
         count * ((key == MLSA_KEY_END) - (key == MLSA_KEY_HOME));
}

static void take_key(MlsaBrowser* self, MlsaModel* model, MlsaBox box, int key) {
  const int steps = steps_for(key, mlsa_browser_rows(box), self->folder.count);
  if (steps != 0) {
    self->sought = (MlsaLabel){""};
    point_at(self, box, (self->pointed < 0 ? self->first_shown : self->pointed) + steps);
  } else if (key == MLSA_KEY_ENTER) {
    pick(self, model, self->pointed);
  } else if (key == MLSA_KEY_ESCAPE) {
    mlsa_browser_close(self);
  } else if (key == MLSA_KEY_BACKSPACE && !self->sought.text[0]) {
    pick(self, model, mlsa_folder_find(&self->folder, ".."));
  } else if (key == MLSA_KEY_BACKSPACE || isprint(key)) {
    seek(self, box, key);
  }
}

static void follow_pointer(MlsaBrowser* self, MlsaBox box, const MlsaEvent* event) {
  const MlsaBox bar = mlsa_browser_bar_box(box);
  const float columns = (float)self->folder.count / (float)mlsa_browser_rows(box);
  if (self->scrolling) {
    scroll_to(self, box, (int)(1.02F * columns * (event->x - bar.x) / bar.width) - 1);
  }
  self->pointed = -1;
  for (int i = self->first_shown; i < mlsa_browser_end_shown(self, box); ++i) {
    if (mlsa_box_has(mlsa_browser_entry_box(self, box, i), event->x, event->y)) self->pointed = i;
  }
}

void mlsa_browser_handle(MlsaBrowser* browser, MlsaModel* model, MlsaBox box,
                         const MlsaEvent* event) {
  const int before[] = {browser->pointed, browser->first_shown};
  const bool press = event->kind == MLSA_EVENT_PRESS;
  if (press || event->kind == MLSA_EVENT_RELEASE) {
    browser->scrolling = press && mlsa_box_has(mlsa_browser_bar_box(box), event->x, event->y);
  }
  if (event->kind == MLSA_EVENT_WHEEL) {
    scroll_to(browser, box, browser->first_shown / mlsa_browser_rows(box) - event->steps);
  }
  if (event->kind == MLSA_EVENT_KEY) {
    take_key(browser, model, box, event->key);
  } else if (event->kind != MLSA_EVENT_LEAVE) {
    follow_pointer(browser, box, event);
  }
  if (press) pick(browser, model, browser->pointed);
  const bool cancels = !mlsa_box_has(box, event->x, event->y) ||
                       mlsa_box_has(mlsa_browser_cancel_box(box), event->x, event->y);
  if (event->kind == MLSA_EVENT_RIGHT_PRESS || (press && cancels)) mlsa_browser_close(browser);
  if (event->kind != MLSA_EVENT_MOVE || browser->pointed != before[0] ||
      browser->first_shown != before[1]) {
    model->stale = MLSA_STALE_ALL;
  }
}
