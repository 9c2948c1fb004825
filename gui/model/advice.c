// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/advice.h"

#include "gui/model/effect.h"
#include "gui/model/key_offer.h"
#include "gui/model/needs.h"

static const MlsaAdvice SILENT_SIDECHAIN = {
    MLSA_ADVICE_SIDECHAIN,
    "Nothing is reaching the sidechain",
    {"Ardour: right-click the plugin, open Pin Connections, turn on Sidechain, and fill its lower "
     "slot.",
     "Carla: in Patchbay mode, connect the sound to the plugin's Sidechain input."}};

static const MlsaAdvice SILENT_INPUT = {
    MLSA_ADVICE_INPUT,
    "Nothing is reaching the main input",
    {"Ardour: play a region on this track, or set the track to monitor its input.",
     "Carla: in Patchbay mode, connect the sound to the plugin's In."}};

static const MlsaAdvice NO_NOTES = {
    MLSA_ADVICE_NOTES,
    "No MIDI notes are reaching the plugin",
    {"Ardour: open Pin Connections, turn on Sidechain, and pick a MIDI track in its upper slot.",
     "Carla: in Patchbay mode, connect a keyboard to the plugin's events input."}};

static const MlsaAdvice NO_NOTES_ON_TRACK = {
    MLSA_ADVICE_NOTES,
    "A voice is here, but no keys are played",
    {"Ardour: connect a keyboard to this MIDI track's input, or play a region on the track.",
     "Carla: connect a keyboard to the plugin's events input. Or try the small keyboard below."}};

static const MlsaAdvice NO_QUIET_ROOM = {
    MLSA_ADVICE_LEARN,
    "Learn heard more than a quiet room, and left the gate alone",
    {"Press it again while the voice rests, or drag the mark on the Voice meter."}};

static const MlsaAdvice NO_KEY = {
    MLSA_ADVICE_NO_KEY,
    "Learn key heard too little of a tune, and changed nothing",
    {"Press it again, and play a whole verse or chorus. Speech or a few notes have no key."}};

static const MlsaAdvice DULL_CARRIER = {MLSA_ADVICE_CARRIER,
                                        "The carrier is too dull for clear words",
                                        {"It has too little treble for the voice to shape.", ""}};

static const MlsaAdvice HIGH_CARRIER = {
    MLSA_ADVICE_CARRIER,
    "The carrier is too high for clear words",
    {"Its harmonics lie too far apart to outline a vowel.", ""}};

static const MlsaAdvice UNSUPPORTED_RATE = {
    MLSA_ADVICE_RATE,
    "The plugin is off at this sample rate, and the input passes unchanged",
    {"Set the project's rate, with any oversampling, to between 8 and 192 kHz."}};

static MlsaAdvice for_key(const MlsaModel* model) {
  if (!mlsa_key_offer(model).found) return NO_KEY;
  return (MlsaAdvice){MLSA_ADVICE_KEYS,
                      model->values[MLSA_PORT_PITCH] == 0
                          ? "The take's likeliest keys"
                          : "The take's likeliest keys, as Pitch transposes it",
                      {"Click one to use it. The first fits best.", ""}};
}

// A user who has turned Enrich or Sub up at all already knows the control.
static MlsaAdvice for_carrier(const MlsaModel* model) {
  if (!mlsa_model_has(model, MLSA_PORT_SUB) || !mlsa_has_effect(model, MLSA_PORT_UNVOICED)) {
    return (MlsaAdvice){0};
  }
  const MlsaCarrierFault fault = model->judge.fault;
  if (fault == MLSA_CARRIER_DULL && model->values[MLSA_PORT_ENRICH] == 0) return DULL_CARRIER;
  if (fault == MLSA_CARRIER_HIGH && model->values[MLSA_PORT_SUB] == 0) return HIGH_CARRIER;
  return (MlsaAdvice){0};
}

static unsigned needed_inputs(const MlsaModel* model) {
  return mlsa_needed_inputs(model->link.plugin->family, model->values);
}

// An input that has ever sounded is wired, and is only resting.
static bool seems_unwired(const MlsaModel* model, MlsaInputId input) {
  return mlsa_inputs_include(needed_inputs(model), input) && !model->inputs[input].heard &&
         mlsa_activity_is_silent(model->inputs[input]);
}

// While no input at all has sounded, the transport may merely be stopped.
static MlsaAdvice for_wiring(const MlsaModel* model) {
  bool any_heard = false;
  for (int input = 0; input < MLSA_INPUTS; ++input) any_heard |= model->inputs[input].heard;
  if (seems_unwired(model, MLSA_INPUT_SIDECHAIN)) {
    if (mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_INPUT) && !model->wants_wiring) {
      return (MlsaAdvice){MLSA_ADVICE_SET_UP,
                          model->inputs[MLSA_INPUT_MAIN].heard
                              ? "Sound reaches only the main input. What is on this track?"
                              : "What is on this track?",
                          {"This track is my voice:", "This track is the carrier:"}};
    }
    if (any_heard || model->wants_wiring) return SILENT_SIDECHAIN;
  }
  if (any_heard && seems_unwired(model, MLSA_INPUT_MAIN)) return SILENT_INPUT;
  if (any_heard && seems_unwired(model, MLSA_INPUT_KEYS)) {
    return model->link.plugin->family->is_instrument ? NO_NOTES_ON_TRACK : NO_NOTES;
  }
  return for_carrier(model);
}

static MlsaAdvice diagnose(const MlsaModel* model) {
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    if (model->file_error[0]) {
      return (MlsaAdvice){MLSA_ADVICE_FILE, "The file did not load", {model->file_error}};
    }
    if (!model->file[0]) {
      return (MlsaAdvice){MLSA_ADVICE_FILE,
                          "No file is loaded",
                          {"Open a recording, or a file of mel-cepstral frames."}};
    }
  }
  return for_wiring(model);
}

// Advice that was dismissed comes back when the settings need other inputs.
static unsigned dismissed_advice(const MlsaModel* model) {
  return model->dismissed_for == needed_inputs(model) ? model->dismissed : 0;
}

MlsaAdvice mlsa_advice(const MlsaModel* model) {
  if (model->rate_unsupported) return UNSUPPORTED_RATE;
  if (mlsa_model_is(model, MLSA_PORT_ENABLED, false)) return (MlsaAdvice){0};  // the status says so
  if (model->key_offer == MLSA_OFFER_SHOWN) return for_key(model);
  if (model->learner.failed) return NO_QUIET_ROOM;
  const MlsaAdvice advice = diagnose(model);
  return dismissed_advice(model) & 1U << advice.kind ? (MlsaAdvice){0} : advice;
}

void mlsa_advice_dismiss(MlsaModel* model) {
  if (model->key_offer == MLSA_OFFER_SHOWN) {
    model->key_offer = MLSA_OFFER_NONE;
    return;
  }
  model->dismissed = dismissed_advice(model) | 1U << mlsa_advice(model).kind;
  model->dismissed_for = needed_inputs(model);
  model->learner.failed = false;
}
