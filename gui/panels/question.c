// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/question.h"

#include <stdio.h>
#include <string.h>

#include "gui/model/presets.h"
#include "gui/model/typing.h"
#include "gui/panels/question_view.h"
#include "sounds/lines.h"

void mlsa_question_open(MlsaQuestion* question, const MlsaModel* model, MlsaAsk ask) {
  const MlsaSavedSound* saved = mlsa_presets_saved_at(model, mlsa_presets_current(model));
  *question = (MlsaQuestion){.ask = ask};
  if (!saved) return;
  memcpy(question->name, saved->sound.name, sizeof question->name);
  question->caret = -1;
  question->path = saved->path;
}

// The sound at the question's path becomes the current one, or none if it is gone.
static void finish(MlsaQuestion* self, MlsaModel* model) {
  self->ask = MLSA_ASK_NOTHING;
  mlsa_presets_read_sounds(model, &self->problem);
  int place = model->sounds.count - 1;
  while (place >= 0 && strcmp(model->sounds.at[place].path.text, self->path.text) != 0) --place;
  mlsa_presets_adopt(model, place < 0 ? -1 : mlsa_presets_count(model) + place);
}

static bool save(MlsaQuestion* self, const MlsaModel* model) {
  const MlsaPlugin* plugin = model->link.plugin;
  MlsaSound sound = mlsa_sound_of(plugin, model->values, mlsa_model_chosen_file(model));
  memcpy(sound.name, self->name, sizeof sound.name);
  return mlsa_store_save(&sound, plugin, &self->path, &self->problem);
}

// The folder is read again, since another editor may have taken the name meanwhile.
static bool take_name(MlsaQuestion* self, MlsaModel* model) {
  const char* name = mlsa_sound_trim(self->name);
  memmove(self->name, name, strlen(name) + 1);
  self->caret = (int)strlen(self->name);
  if (!self->name[0]) return MLSA_FAIL(&self->problem, "type a name first");
  if (!mlsa_presets_read_sounds(model, &self->problem)) return false;
  const MlsaSavedSound* taken = mlsa_store_find(&model->sounds, self->name);
  if (self->ask == MLSA_ASK_RENAME) {
    if (taken && strcmp(taken->path.text, self->path.text) != 0) {
      return MLSA_FAIL(&self->problem, "another of your sounds has this name");
    }
    return mlsa_store_rename(&self->path, model->link.plugin, self->name, &self->problem);
  }
  self->path = taken ? taken->path : (MlsaPath){""};
  if (taken) self->ask = MLSA_ASK_OVERWRITE;
  return !taken && save(self, model);
}

static bool agree(MlsaQuestion* self, MlsaModel* model) {
  if (self->ask == MLSA_ASK_DELETE) return mlsa_store_delete(&self->path, &self->problem);
  return self->ask == MLSA_ASK_OVERWRITE ? save(self, model) : take_name(self, model);
}

void mlsa_question_handle(MlsaQuestion* question, MlsaModel* model, MlsaBox window,
                          const MlsaEvent* event) {
  const bool press = event->kind == MLSA_EVENT_PRESS;
  const bool is_key = event->kind == MLSA_EVENT_KEY;
  const MlsaQuestionLayout layout = mlsa_question_layout(window);
  const bool agrees = press ? mlsa_box_has(layout.agree, event->x, event->y)
                            : is_key && event->key == MLSA_KEY_ENTER;
  const bool cancels = event->kind == MLSA_EVENT_RIGHT_PRESS ||
                       (press && mlsa_box_has(layout.cancel, event->x, event->y)) ||
                       (is_key && event->key == MLSA_KEY_ESCAPE);
  if (!agrees && !cancels && !is_key) return;
  question->problem.text[0] = '\0';
  model->stale = MLSA_STALE_ALL;
  if (agrees) {
    if (agree(question, model)) finish(question, model);
  } else if (cancels) {
    question->ask = question->ask == MLSA_ASK_OVERWRITE ? MLSA_ASK_SAVE : MLSA_ASK_NOTHING;
  } else if (mlsa_question_takes_name(question)) {
    mlsa_typing_edit(question->name, sizeof question->name, &question->caret, event);
  }
}
