// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/preset_list.h"

#include <stdio.h>

#include "gui/model/presets.h"
#include "io/name_order.h"

// The column also has Save, Rename, Delete and More.
enum { SOUNDS_PER_PAGE = MLSA_MENU_ROWS - 4 };

static void add_preset(MlsaMenu* self, const MlsaModel* model, int index, int current,
                       const char* heading) {
  const MlsaPresetEntry entry = mlsa_presets_entry(model, index);
  if (index == current) self->current = self->count;
  self->items[self->count++] = (MlsaMenuItem){.value = (float)index,
                                              .name = entry.name,
                                              .advice = entry.advice,
                                              .heading = heading,
                                              .has_fault = entry.has_fault};
}

static void add_actions(MlsaMenu* self, const MlsaModel* model, int current) {
  snprintf(self->heading, sizeof self->heading, self->sought.text[0] ? "Find: %s" : "Your sounds%s",
           self->sought.text);
  self->items[self->count++] =
      (MlsaMenuItem){{"Save\u2026"},
                     .advice = "Saves the settings as a new sound, or over one of yours.",
                     .heading = self->heading,
                     .ask = MLSA_ASK_SAVE};
  if (model->sounds.count == 0) return;

  // Both are listed even if they do nothing, so that the sounds keep their places.
  const bool idle = !mlsa_presets_saved_at(model, current);
  const char* hint = "Load one of your sounds first.";
  self->items[self->count++] =
      (MlsaMenuItem){{"Rename\u2026"},
                     .advice = idle ? hint : "Renames the sound that is loaded.",
                     .is_dimmed = idle,
                     .ask = MLSA_ASK_RENAME};
  self->items[self->count++] =
      (MlsaMenuItem){{"Delete\u2026"},
                     .advice = idle ? hint : "Deletes the sound that is loaded.",
                     .is_dimmed = idle,
                     .ask = MLSA_ASK_DELETE};
}

static bool is_sought(const MlsaMenu* self, const MlsaSavedSound* saved) {
  return mlsa_name_search(saved->sound.name, self->sought.text) != NULL;
}

static void add_sounds(MlsaMenu* self, const MlsaModel* model, int current) {
  const int first = mlsa_presets_count(model);
  int found = 0;
  for (int i = 0; i < model->sounds.count; ++i) {
    if (self->page < 0 && first + i == current) self->page = found / SOUNDS_PER_PAGE;
    found += is_sought(self, &model->sounds.at[i]);
  }
  self->pages = mlsa_max_int((found + SOUNDS_PER_PAGE - 1) / SOUNDS_PER_PAGE, 1);
  self->page = mlsa_max_int(self->page, 0) % self->pages;
  if (self->pages > 1) {
    MlsaMenuItem* more = &self->items[self->count++];
    *more = (MlsaMenuItem){.advice = "The next page. Or turn the wheel, or type part of a name.",
                           .turns_page = true};
    snprintf(more->label.text, sizeof more->label.text, "More (%hu of %hu)",
             (unsigned short)(self->page + 1), (unsigned short)self->pages);
  }
  self->first_sound_item = self->count;
  for (int i = 0, place = 0; i < model->sounds.count; ++i) {
    if (is_sought(self, &model->sounds.at[i]) && place++ / SOUNDS_PER_PAGE == self->page) {
      add_preset(self, model, first + i, current, NULL);
    }
  }
}

void mlsa_preset_list(MlsaMenu* menu, const MlsaModel* model) {
  const int current = mlsa_presets_current(model);
  const char* heading = NULL;
  for (int index = 0; index < mlsa_presets_count(model); ++index) {
    const char* title = mlsa_wiring_title(mlsa_preset_wiring(mlsa_presets_at(model, index)));
    add_preset(menu, model, index, current, title == heading ? NULL : title);
    heading = title;
  }
  add_actions(menu, model, current);
  add_sounds(menu, model, current);
}
