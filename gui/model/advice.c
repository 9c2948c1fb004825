#include "gui/model/advice.h"

#include "gui/model/effect.h"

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
    "No MIDI notes are held",
    {"Ardour: open Pin Connections, turn on Sidechain, and pick a MIDI track in its upper slot.",
     "Carla: in Patchbay mode, connect a keyboard to the plugin's events input."}};

static const MlsaAdvice NO_QUIET_ROOM = {
    MLSA_ADVICE_LEARN,
    "Learn heard more than a quiet room, and left the gate alone",
    {"Press it again while the voice rests, or drag the mark on the Voice meter."}};

static const MlsaAdvice DULL_CARRIER = {MLSA_ADVICE_CARRIER,
                                        "The carrier is too dull for clear words",
                                        {"It has too little treble for the voice to shape.", ""}};

static const MlsaAdvice HIGH_CARRIER = {
    MLSA_ADVICE_CARRIER,
    "The carrier is too high for clear words",
    {"Its harmonics lie too far apart to outline a vowel.", ""}};

// Whoever has turned the cure up at all knows of it.
static MlsaAdvice for_carrier(const MlsaModel* model) {
  if (!mlsa_model_has(model, MLSA_PORT_SUB) || !mlsa_has_effect(model, MLSA_PORT_UNVOICED)) {
    return (MlsaAdvice){0};
  }
  const MlsaCarrierFault fault = model->judge.fault;
  if (fault == MLSA_CARRIER_DULL && model->values[MLSA_PORT_ENRICH] == 0) return DULL_CARRIER;
  if (fault == MLSA_CARRIER_HIGH && model->values[MLSA_PORT_SUB] == 0) return HIGH_CARRIER;
  return (MlsaAdvice){0};
}

// A sidechain that has ever sounded is wired, and its voice is only resting.
static MlsaAdvice for_silent_sidechain(const MlsaModel* model) {
  if (model->heard[MLSA_METER_SOURCE]) return (MlsaAdvice){0};
  if (model->wants_wiring || !mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_INPUT)) {
    return SILENT_SIDECHAIN;
  }
  return (MlsaAdvice){MLSA_ADVICE_SET_UP,
                      model->heard[MLSA_METER_CARRIER]
                          ? "Sound reaches only the main input. What is on this track?"
                          : "No sound has arrived yet. What is on this track?",
                      {"This track is my voice:", "This track is the carrier:"}};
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
  if (mlsa_model_is_silent(model, MLSA_METER_SOURCE) &&
      !mlsa_model_is(model, MLSA_PORT_FREEZE, true)) {
    if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_SIDECHAIN)) {
      return for_silent_sidechain(model);
    }
    if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_INPUT) ||
        !mlsa_model_has(model, MLSA_PORT_SOURCE)) {
      return SILENT_INPUT;
    }
  }
  if (mlsa_model_is_silent(model, MLSA_METER_OUTPUT) &&
      mlsa_model_is(model, MLSA_PORT_MELODY, MLSA_MELODY_MIDI)) {
    return NO_NOTES;
  }
  if (mlsa_model_is_silent(model, MLSA_METER_CARRIER)) {
    if (mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_SIDECHAIN)) return SILENT_SIDECHAIN;
    if (mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_INPUT)) return SILENT_INPUT;
    if (mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_SYNTH)) return NO_NOTES;
  }
  return for_carrier(model);
}

MlsaAdvice mlsa_advice(const MlsaModel* model) {
  if (model->learner.failed) return NO_QUIET_ROOM;
  const MlsaAdvice advice = diagnose(model);
  return model->dismissed & 1U << advice.kind ? (MlsaAdvice){0} : advice;
}
