#include "gui/panels/browser.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "io/path.h"

enum { PADDING = 12, HEAD = 24, ROW = 22, COLUMNS = 3, BUTTON = 72 };

static int is_shown(const struct dirent* entry) {
  return entry->d_name[0] != '.' || strcmp(entry->d_name, "..") == 0;
}

static int compare(const void* first, const void* second) {
  const struct dirent* a = *(struct dirent* const*)first;
  const struct dirent* b = *(struct dirent* const*)second;
  if (a->d_type != b->d_type) return a->d_type == DT_DIR ? -1 : 1;
  if (a->d_name[0] == '.' || b->d_name[0] == '.') return a->d_name[0] == '.' ? -1 : 1;
  return strcasecmp(a->d_name, b->d_name);
}

static bool join(const char* folder, const char* name, char* path) {
  return snprintf(path, MLSA_TEXT_BYTES, "%s/%s", folder[1] ? folder : "", name) < MLSA_TEXT_BYTES;
}

void mlsa_browser_close(MlsaBrowser* browser) {
  for (int i = 0; i < browser->count; ++i) free(browser->entries[i]);
  free(browser->entries);
  *browser = (MlsaBrowser){0};
}

// On failure the list stays as it was.
static bool enter(MlsaBrowser* self, const char* folder) {
  char real[PATH_MAX];
  struct dirent** entries = NULL;
  errno = ENAMETOOLONG;
  const bool named = folder && realpath(folder, real) && strlen(real) < sizeof self->folder;
  const int count = named ? scandir(real, &entries, is_shown, NULL) : -1;
  if (count < 0) {
    self->problem = strerror(errno);
    return false;
  }
  mlsa_browser_close(self);
  *self = (MlsaBrowser){.open = true, .entries = entries, .count = count, .hovered = -1};
  memcpy(self->folder, real, strlen(real) + 1);
  for (int i = 0; i < count; ++i) {  // follows links, and serves file systems that give no type
    char path[MLSA_TEXT_BYTES];
    struct stat status;
    const bool is_folder =
        join(real, entries[i]->d_name, path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    entries[i]->d_type = is_folder ? DT_DIR : DT_REG;
  }
  if (count > 0) qsort(entries, (size_t)count, sizeof(struct dirent*), compare);
  return true;
}

void mlsa_browser_open(MlsaBrowser* browser, const char* file) {
  char folder[MLSA_TEXT_BYTES];
  snprintf(folder, sizeof folder, "%.*s", (int)(mlsa_path_name(file) - file), file);
  if (!enter(browser, folder) && !enter(browser, getenv("HOME"))) enter(browser, "/");
}

static MlsaBox cancel_box(MlsaBox box) {
  return (MlsaBox){box.x + box.width - PADDING - BUTTON, box.y + PADDING, BUTTON, HEAD};
}

static MlsaBox list_box(MlsaBox box) {
  box = mlsa_box_inset(box, PADDING, PADDING);
  mlsa_box_cut_top(&box, HEAD + PADDING / 2.0F);
  return box;
}

static int rows_in(MlsaBox box) {
  return mlsa_max_int((int)(list_box(box).height / ROW), 1);
}

static int end_shown(const MlsaBrowser* self, MlsaBox box) {
  return mlsa_min_int(self->first_shown + rows_in(box) * COLUMNS, self->count);
}

MlsaBox mlsa_browser_entry_box(const MlsaBrowser* browser, MlsaBox box, int entry) {
  const MlsaBox list = list_box(box);
  const div_t place = div(entry - browser->first_shown, rows_in(box));
  const float width = floorf(list.width / COLUMNS);
  return (MlsaBox){list.x + (float)place.quot * width, list.y + (float)(place.rem * ROW), width,
                   ROW};
}

void mlsa_browser_paint(const MlsaBrowser* browser, cairo_t* cr, MlsaBox box) {
  mlsa_paint_box(cr, box, 6, MLSA_COLOUR_WELL);
  mlsa_paint_box(cr, cancel_box(box), 4, MLSA_COLOUR_RAISED);
  mlsa_paint_text(cr, cancel_box(box), "Cancel",
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_CENTRE, false});
  MlsaBox head = {box.x + PADDING + 6, box.y + PADDING, box.width - 3 * PADDING - BUTTON - 6, HEAD};
  char note[MLSA_TEXT_BYTES] = "";
  if (browser->first_shown > 0 || end_shown(browser, box) < browser->count) {
    snprintf(note, sizeof note, "%d to %d of %d: scroll for more", browser->first_shown + 1,
             end_shown(browser, box), browser->count);
  }
  const MlsaTextStyle aside = {MLSA_TEXT,
                               browser->problem ? MLSA_COLOUR_WARNING : MLSA_COLOUR_FAINT,
                               MLSA_ALIGN_RIGHT, false};
  mlsa_box_cut_right(
      &head,
      PADDING + mlsa_paint_text(cr, head, browser->problem ? browser->problem : note, aside));
  mlsa_paint_text(cr, head, browser->folder,
                  (MlsaTextStyle){MLSA_TEXT + 1, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, true});

  for (int i = browser->first_shown; i < end_shown(browser, box); ++i) {
    const MlsaBox row = mlsa_browser_entry_box(browser, box, i);
    const bool is_folder = browser->entries[i]->d_type == DT_DIR;
    snprintf(note, sizeof note, "%s%s", browser->entries[i]->d_name, is_folder ? "/" : "");
    if (i == browser->hovered) mlsa_paint_box(cr, row, 4, MLSA_COLOUR_RAISED);
    const MlsaColour colour = is_folder ? mlsa_tint_colour(MLSA_TINT_SOURCE) : MLSA_COLOUR_TEXT;
    mlsa_paint_text(cr, mlsa_box_inset(row, 6, 0), note,
                    (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_LEFT, false});
  }
}

bool mlsa_browser_hover(MlsaBrowser* browser, MlsaBox box, float x, float y) {
  const int before = browser->hovered;
  browser->hovered = -1;
  for (int i = browser->first_shown; i < end_shown(browser, box); ++i) {
    if (mlsa_box_has(mlsa_browser_entry_box(browser, box, i), x, y)) browser->hovered = i;
  }
  return browser->hovered != before;
}

void mlsa_browser_scroll(MlsaBrowser* browser, MlsaBox box, int steps) {
  if (steps > 0 && end_shown(browser, box) == browser->count) return;
  browser->first_shown = mlsa_max_int(browser->first_shown + steps * rows_in(box), 0);
}

bool mlsa_browser_click(MlsaBrowser* browser, MlsaBox box, float x, float y, char* path) {
  mlsa_browser_hover(browser, box, x, y);
  if (browser->hovered < 0) {
    if (!mlsa_box_has(box, x, y) || mlsa_box_has(cancel_box(box), x, y)) {
      mlsa_browser_close(browser);
    }
    return false;
  }
  const struct dirent* entry = browser->entries[browser->hovered];
  if (!join(browser->folder, entry->d_name, path)) {
    browser->problem = strerror(ENAMETOOLONG);
    return false;
  }
  if (entry->d_type == DT_DIR) {
    enter(browser, path);
    return false;
  }
  mlsa_browser_close(browser);
  return true;
}
