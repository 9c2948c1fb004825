// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/effect.h"

#include "gui/model/compare.h"
#include "gui/model/needs.h"

static bool vocoder_control_has_effect(const MlsaModel* model, int control) {
  const MlsaSource source = (MlsaSource)model->values[MLSA_PORT_SOURCE];
  const MlsaCarrierKind carrier = (MlsaCarrierKind)model->values[MLSA_PORT_CARRIER];
  const MlsaNoteMode notes = (MlsaNoteMode)model->values[MLSA_PORT_NOTES];
  const bool on = source != MLSA_SOURCE_OFF;
  const bool moving = on && !mlsa_model_is(model, MLSA_PORT_FREEZE, true);
  const bool two_signals = on && !mlsa_is_one_signal(source, carrier);
  switch (control) {
    case MLSA_PORT_DEPTH:
    case MLSA_PORT_FREEZE:
    case MLSA_OWN_CAPTURE:
      return on;
    case MLSA_PORT_ORDER:
    case MLSA_PORT_ATTACK:
    case MLSA_PORT_RELEASE:
    case MLSA_PORT_GATE:
      return moving;
    case MLSA_PORT_ANALYSIS:
    case MLSA_OWN_LEARN:
      return moving && source != MLSA_SOURCE_FILE;
    case MLSA_PORT_LOWEST:
    case MLSA_PORT_HIGHEST:
      return on && source != MLSA_SOURCE_FILE;
    case MLSA_PORT_FOLLOW:
      return two_signals;
    case MLSA_PORT_WHITEN:
      return on && carrier != MLSA_CARRIER_NOISE;
    case MLSA_PORT_UNVOICED:
      return two_signals && carrier != MLSA_CARRIER_NOISE;
    case MLSA_PORT_ENRICH:
    case MLSA_PORT_SUB:
      return carrier != MLSA_CARRIER_NOISE;
    case MLSA_PORT_WAVE:
    case MLSA_PORT_DETUNE:
    case MLSA_PORT_NOTE_ATTACK:
    case MLSA_PORT_NOTE_RELEASE:
      return carrier == MLSA_CARRIER_SYNTH;
    case MLSA_PORT_VIBRATO:
      return carrier == MLSA_CARRIER_SYNTH && mlsa_notes_need_keys(notes);
    case MLSA_PORT_CANCEL_FEEDBACK:
      return mlsa_can_cancel_feedback(source, carrier, notes);
    case MLSA_PORT_CHORD:
    case MLSA_PORT_GLIDE:
      return notes != MLSA_NOTES_MIDI;
    default:
      return true;
  }
}

static bool sings_keys(const MlsaModel* model) {
  return mlsa_model_is(model, MLSA_PORT_MELODY, MLSA_MELODY_MIDI) ||
         mlsa_model_is(model, MLSA_PORT_HARMONY_SOURCE, MLSA_HARMONY_KEYS);
}

static bool tuning_control_has_effect(const MlsaModel* model, int control) {
  const MlsaScaleKind scale = mlsa_model_scale_kind(model);
  if (mlsa_model_is(model, MLSA_PORT_MELODY, MLSA_MELODY_MIDI)) {
    return control == MLSA_PORT_TUNING || control == MLSA_PORT_WIDTH ||
           control == MLSA_PORT_HUMANISE;
  }
  switch (control) {
    case MLSA_PORT_KEY:
      return scale > MLSA_SCALE_CHROMATIC && scale < MLSA_SCALE_KEYS_HELD;
    case MLSA_PORT_TUNING:
      return scale != MLSA_SCALE_OFF || (mlsa_model_has(model, MLSA_PORT_NOTES) &&
                                         !mlsa_model_is(model, MLSA_PORT_NOTES, MLSA_NOTES_VOICE));
    case MLSA_PORT_RETUNE:
    case MLSA_PORT_AMOUNT:
      return scale != MLSA_SCALE_OFF;
    case MLSA_PORT_WIDTH:
    case MLSA_PORT_HUMANISE:
      return mlsa_has_backing(model->values);
    case MLSA_PORT_HARMONY_1:
    case MLSA_PORT_HARMONY_2:
      return !sings_keys(model);
    case MLSA_PORT_HARMONY_LEVEL:
      return model->values[MLSA_PORT_HARMONY_1] != 0 || model->values[MLSA_PORT_HARMONY_2] != 0 ||
             sings_keys(model);
    default:
      return true;
  }
}

static bool voice_control_has_effect(const MlsaModel* model, int control) {
  if (mlsa_control(control)->group == MLSA_GROUP_PLAYING) return sings_keys(model);
  if (control == MLSA_PORT_PITCH || control == MLSA_PORT_PHASE) {
    return mlsa_model_is(model, MLSA_PORT_ENGINE, MLSA_ENGINE_NATURAL) ||
           model->values[MLSA_PORT_BREATH] < MLSA_PORTS[MLSA_PORT_BREATH].maximum;
  }
  return control != MLSA_PORT_LOSS ||
         model->values[MLSA_PORT_NASALITY] > MLSA_PORTS[MLSA_PORT_NASALITY].minimum;
}

bool mlsa_has_effect(const MlsaModel* model, int control) {
  if (control == MLSA_OWN_UNDO || control == MLSA_OWN_REDO) {
    return mlsa_undo_can_step(&model->undo, control == MLSA_OWN_REDO);
  }
  if (control == MLSA_OWN_COPY) return mlsa_compare_differs(model);
  if (control == MLSA_PORT_ENABLED || control == MLSA_PORT_TIMING ||
      control == MLSA_PORT_VOICE_TIMING || control == MLSA_OWN_PAGE || control == MLSA_OWN_ZOOM ||
      control == MLSA_OWN_EXPERT || control == MLSA_OWN_STAGE || control == MLSA_OWN_DISMISS) {
    return true;
  }
  if (mlsa_model_is(model, MLSA_PORT_ENABLED, false)) return false;
  if (mlsa_control(control)->group == MLSA_GROUP_TUNING || control == MLSA_OWN_SCALE_KEYS) {
    return tuning_control_has_effect(model, control);
  }
  return mlsa_model_is_voice(model) ? voice_control_has_effect(model, control)
                                    : vocoder_control_has_effect(model, control);
}
