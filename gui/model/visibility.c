// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/visibility.h"

#include "gui/model/needs.h"
#include "io/frames/format.h"

static bool is_expert(const MlsaModel* model) {
  return model->values[MLSA_OWN_EXPERT] > 0 && !mlsa_model_is_voice(model);
}

// Whoever opens a frame file has to say what is in it.
static bool needs_file_format(const MlsaModel* model) {
  if (model->file_error[0]) return true;
  if (!model->file[0]) return is_expert(model);
  return !*mlsa_path_extension(model->file) || mlsa_frame_file_may_be_raw(model->file) ||
         mlsa_frame_file_kind(model->file) != MLSA_FRAMES_UNKNOWN;
}

static bool is_shown_in_vocoder(const MlsaModel* model, int control) {
  const bool synth = mlsa_model_is(model, MLSA_PORT_CARRIER, MLSA_CARRIER_SYNTH);
  const bool file = mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
  switch (control) {
    case MLSA_PORT_ANALYSIS:
    case MLSA_PORT_ORDER:
    case MLSA_PORT_LITERAL_ALPHA:
    case MLSA_PORT_SMOOTH_FRAME:
    case MLSA_OWN_PAGE:
    case MLSA_OWN_DRAW:
    case MLSA_OWN_CAPTURE:
    case MLSA_OWN_RESET:
      return is_expert(model);
    case MLSA_PORT_NOTES:
    case MLSA_PORT_CHORD:
    case MLSA_PORT_GLIDE:
    case MLSA_PORT_TUNING:
    case MLSA_PORT_ROOT:
      return synth;
    case MLSA_PORT_SCALE:
    case MLSA_PORT_KEY:
      return synth && mlsa_model_is(model, MLSA_PORT_NOTES, MLSA_NOTES_VOICE);
    case MLSA_PORT_FILE:
    case MLSA_PORT_POSITION:
    case MLSA_PORT_SPEED:
      return file;
    default:
      return mlsa_control(control)->kind != MLSA_NUMBER_PARAMETER ||
             (file && needs_file_format(model));
  }
}

static bool is_shown_in_voice(const MlsaModel* model, int control) {
  const bool natural = mlsa_model_is(model, MLSA_PORT_ENGINE, MLSA_ENGINE_NATURAL);
  switch (control) {
    case MLSA_PORT_BREATH:
    case MLSA_PORT_PHASE:
      return !natural;
    case MLSA_PORT_NASALITY:
    case MLSA_PORT_LOSS:
      return mlsa_model_is(model, MLSA_PORT_ENGINE, MLSA_ENGINE_TRACT);
    case MLSA_PORT_HARMONY_SOURCE:
    case MLSA_PORT_HUMANISE:
    case MLSA_PORT_DOUBLING:
      return model->values[MLSA_OWN_STAGE] > 0 || mlsa_has_backing(model->values) ||
             model->values[MLSA_PORT_HUMANISE] > 0;
    case MLSA_PORT_FREEZE:
    case MLSA_PORT_GATE:
    case MLSA_OWN_LEARN:
      return model->values[MLSA_OWN_STAGE] > 0;
    case MLSA_OWN_LEARN_KEY:
      return mlsa_model_scale_kind(model) != MLSA_SCALE_OFF || model->key_offer != MLSA_OFFER_NONE;
    case MLSA_OWN_USE_NATURAL:
      return !natural && mlsa_model_scale_kind(model) != MLSA_SCALE_OFF &&
             mlsa_model_is(model, MLSA_PORT_MELODY, MLSA_MELODY_FOLLOW);
    default:
      return control != MLSA_OWN_EXPERT;
  }
}

static bool is_for_stage(int control) {
  return mlsa_control(control)->group == MLSA_GROUP_PLAYING || control == MLSA_PORT_TALK ||
         control == MLSA_PORT_CANCEL_FEEDBACK || control == MLSA_PORT_LOWEST ||
         control == MLSA_PORT_HIGHEST;
}

bool mlsa_is_shown(const MlsaModel* model, int control) {
  if (control < MLSA_PORT_COUNT && MLSA_PORTS[control].kind == MLSA_CONTROL_IN &&
      !mlsa_model_has(model, (MlsaPortId)control)) {
    return false;
  }
  if (control == MLSA_OWN_UNDO || control == MLSA_OWN_REDO) return model->undo.count > 0;
  if (control == MLSA_OWN_COPY) return model->other.exists;
  if (is_for_stage(control)) return model->values[MLSA_OWN_STAGE] > 0;
  return mlsa_model_is_voice(model) ? is_shown_in_voice(model, control)
                                    : is_shown_in_vocoder(model, control);
}

bool mlsa_shows_bars(const MlsaModel* model) {
  return is_expert(model) && model->values[MLSA_OWN_PAGE] == MLSA_PAGE_BARS;
}

bool mlsa_is_drawing(const MlsaModel* model) {
  return is_expert(model) && model->values[MLSA_OWN_DRAW] > 0;
}
