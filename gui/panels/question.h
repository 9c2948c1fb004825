// SPDX-License-Identifier: GPL-2.0-or-later
// What the editor asks before it saves, renames, overwrites or deletes a sound.
#pragma once

#include "gui/drawing/box.h"
#include "gui/model/model.h"
#include "gui/window/event.h"

typedef enum {
  MLSA_ASK_NOTHING,
  MLSA_ASK_SAVE,
  MLSA_ASK_RENAME,
  MLSA_ASK_OVERWRITE,
  MLSA_ASK_DELETE,
} MlsaAsk;

typedef struct {
  MlsaAsk ask;
  char name[MLSA_SOUND_TEXT_BYTES];
  int caret;
  MlsaPath path;      ///< Of the sound that would be changed.
  MlsaError problem;  ///< Why the last answer failed, or empty.
} MlsaQuestion;

/// It is about the current sound, which Rename and Delete need.
void mlsa_question_open(MlsaQuestion* question, const MlsaModel* model, MlsaAsk ask);

static inline bool mlsa_question_takes_name(const MlsaQuestion* question) {
  return question->ask == MLSA_ASK_SAVE || question->ask == MLSA_ASK_RENAME;
}

/// Takes any event while it is open.
void mlsa_question_handle(MlsaQuestion* question, MlsaModel* model, MlsaBox window,
                          const MlsaEvent* event);
