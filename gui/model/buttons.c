// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/buttons.h"

#include "gui/model/advice.h"
#include "gui/model/compare.h"
#include "gui/model/key_offer.h"
#include "gui/model/presets.h"
#include "gui/model/sketch.h"

static const char* const PRESET_OF[MLSA_CONTROLS] = {
    [MLSA_OWN_ROBOT] = "robot",
    [MLSA_OWN_FOLLOW] = "follow-my-pitch",
    [MLSA_OWN_KEYBOARD] = "keyboard",
    [MLSA_OWN_FORMANTS] = "formants-up",
};

static void step_preset(MlsaModel* model, int step) {
  mlsa_presets_read_sounds(model, &(MlsaError){""});
  const int count = mlsa_presets_count(model) + model->sounds.count;
  const int current = mlsa_presets_current(model);
  int index = (current < 0 && step < 0 ? count - 1 : current + step + count) % count;
  for (const MlsaSavedSound* saved;
       (saved = mlsa_presets_saved_at(model, index)) && saved->is_broken;) {
    index = (index + step + count) % count;
  }
  mlsa_presets_load(model, index);
}

void mlsa_button_press(MlsaModel* model, int control) {
  switch (control) {
    case MLSA_OWN_CAPTURE:
      mlsa_sketch_capture(model);
      break;
    case MLSA_OWN_RESET:
      mlsa_sketch_reset(model);
      break;
    case MLSA_OWN_PREVIOUS:
    case MLSA_OWN_NEXT:
      step_preset(model, control == MLSA_OWN_NEXT ? 1 : -1);
      break;
    case MLSA_OWN_UNDO:
    case MLSA_OWN_REDO:
      mlsa_model_undo(model, control == MLSA_OWN_REDO);
      break;
    case MLSA_OWN_COMPARE:
      mlsa_compare_switch(model);
      break;
    case MLSA_OWN_COPY:
      mlsa_compare_copy(model);
      break;
    case MLSA_OWN_LEARN:
      mlsa_learner_toggle(&model->learner);
      break;
    case MLSA_OWN_LEARN_KEY:
      mlsa_key_offer_toggle(model);
      break;
    case MLSA_OWN_FIRST_KEY:
    case MLSA_OWN_SECOND_KEY:
      mlsa_key_offer_accept(model, control - MLSA_OWN_FIRST_KEY);
      break;
    case MLSA_OWN_DISMISS:
      mlsa_advice_dismiss(model);
      break;
    case MLSA_OWN_USE_NATURAL:
      mlsa_model_change(model, MLSA_PORT_ENGINE, MLSA_ENGINE_NATURAL);
      break;
    case MLSA_OWN_WIRING:
      model->wants_wiring = true;
      break;
    case MLSA_OWN_CLARIFY:
      mlsa_model_change(model, MLSA_PORT_ENRICH, MLSA_PORTS[MLSA_PORT_ENRICH].maximum);
      mlsa_model_change(model, MLSA_PORT_SUB, MLSA_PORTS[MLSA_PORT_SUB].maximum);
      break;
    default:
      if (PRESET_OF[control]) {
        mlsa_presets_load(model, mlsa_presets_find(model, PRESET_OF[control]));
      }
  }
}
