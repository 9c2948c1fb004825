// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/status.h"

#include "gui/model/needs.h"

// By the bits of the inputs that are needed and silent.
static const char* const WAITING[1U << MLSA_INPUTS] = {
    NULL,
    "Waiting for sound on the main input",
    "Waiting for sound on the sidechain",
    "Waiting for sound on the main input and the sidechain",
    "Waiting for MIDI keys",
    "Waiting for MIDI keys, and sound on the main input",
    "Waiting for MIDI keys, and sound on the sidechain",
    "Waiting for MIDI keys, and sound on both inputs",
};

static const char* explain_silent_output(const MlsaModel* model) {
  const float* values = model->values;
  if (mlsa_model_is_voice(model)) {
    if (values[MLSA_PORT_LEAD] == 0 && !mlsa_has_backing(values)) {
      return "Silent: Lead is at 0, with no harmony";
    }
    if (mlsa_activity_is_silent(model->over_gate)) return "Silent: the voice is under the gate";
  } else if (mlsa_model_is(model, MLSA_PORT_FREEZE, true)) {
    return "Silent: Freeze holds a silent moment";
  } else if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    return "Silent: the file is under the gate here";
  } else if (!mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF) &&
             mlsa_activity_is_silent(model->over_gate)) {
    return "Silent: the voice is under the gate";
  }
  if (values[MLSA_PORT_MIX] == 0) return "Silent: Mix is at 0, and the main input is silent";
  return model->view.inputs[MLSA_INPUT_KEYS] > 0
             ? "Silent: the keyboard's volume or a level here is turned down"
             : "Silent: a level here is turned down";
}

const char* mlsa_status(const MlsaModel* model) {
  if (mlsa_model_is(model, MLSA_PORT_ENABLED, false)) return "Bypassed";
  if (mlsa_model_is(model, MLSA_PORT_TALK, true)) return "Talk is on: the plain voice is heard";
  if (mlsa_model_is_voice(model) && mlsa_model_is(model, MLSA_PORT_FREEZE, true)) {
    return "Freeze is on";
  }
  if (model->key_offer == MLSA_OFFER_LISTENING) return "Listening for the key: play the take";
  unsigned silent = 0;
  for (unsigned input = 0; input < MLSA_INPUTS; ++input) {
    if (mlsa_activity_is_silent(model->inputs[input])) silent |= 1U << input;
  }
  const unsigned awaited = silent & mlsa_needed_inputs(model->link.plugin->family, model->values);
  if (awaited) return WAITING[awaited];
  return mlsa_activity_is_silent(model->output) ? explain_silent_output(model) : NULL;
}
