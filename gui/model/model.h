// SPDX-License-Identifier: GPL-2.0-or-later
// What the editor knows: the controls, and the plugin's latest view.
#pragma once

#include "dsp/stream/view.h"
#include "gui/model/activity.h"
#include "gui/model/carrier_fault.h"
#include "gui/model/controls.h"
#include "gui/model/key_finder.h"
#include "gui/model/known_files.h"
#include "gui/model/learner.h"
#include "gui/model/link.h"
#include "gui/model/trace.h"
#include "gui/model/undo.h"
#include "sounds/store.h"

/// How much must be drawn again.
typedef enum { MLSA_STALE_NOTHING, MLSA_STALE_DISPLAY, MLSA_STALE_ALL } MlsaStale;

/// What Learn key is doing. Once it has heard a take, the display shows the result.
typedef enum { MLSA_OFFER_NONE, MLSA_OFFER_LISTENING, MLSA_OFFER_SHOWN } MlsaOfferState;

/// Of A and B, the setting that is not heard.
typedef struct {
  bool exists;
  float values[MLSA_UNDOABLE_CONTROLS];
} MlsaOtherSetting;

typedef struct {
  MlsaLink link;
  float values[MLSA_CONTROLS];
  char file[MLSA_TEXT_BYTES];
  char file_error[MLSA_TEXT_BYTES];

  bool rate_unsupported;  ///< The input passes, and no views come.
  MlsaView view;          ///< Its peaks fall slowly, as meters' do.
  MlsaTrace trace;
  MlsaActivity inputs[MLSA_INPUTS];
  MlsaActivity output;
  MlsaActivity over_gate;  ///< Of the source.
  int limited_views;       ///< For how much longer the limiter's sign shows.
  MlsaLearner learner;
  MlsaOfferState key_offer;
  MlsaKeyFinder key_finder;
  MlsaCarrierJudge judge;

  MlsaUndo undo;
  MlsaKnownFiles known_files;
  MlsaOtherSetting other;
  MlsaSavedSounds sounds;      ///< As they were last read.
  float chosen_timing;         ///< The last that did not come from a preset.
  MlsaScaleKind chosen_scale;  ///< The last that the user chose, or Off.
  MlsaScaleKind preset_scale;  ///< What the last preset left the scale at.
  unsigned dismissed;          ///< A bit for each piece of advice.
  unsigned dismissed_for;      ///< The inputs that the settings needed then, a bit each.
  bool wants_wiring;           ///< The user has said that this track is the carrier.
  MlsaStale stale;
} MlsaModel;

void mlsa_model_init(MlsaModel* model, const MlsaLink* link);

/// A control's row, as this plugin has it.
const MlsaPort* mlsa_model_row(const MlsaModel* model, int control);

/// Takes a value that the plugin already has, and brings it into range. Returns whether that is a
/// change.
bool mlsa_model_store(MlsaModel* model, int control, float value);

/// Brings a value into range, and tells the plugin if that is a change.
void mlsa_model_set(MlsaModel* model, int control, float value);

void mlsa_model_touch(const MlsaModel* model, int control, bool grabbed);

/// A whole gesture.
void mlsa_model_change(MlsaModel* model, int control, float value);

/// As mlsa_model_change, but Undo does not note it.
void mlsa_model_put(MlsaModel* model, int control, float value);

/// The value of MLSA_OWN_FILE for a path.
float mlsa_model_file_id(MlsaModel* model, const char* path);

/// The path that it stands for now. Empty if there is none, or only an earlier editor knew it.
const char* mlsa_model_chosen_file(const MlsaModel* model);

/// Has the plugin load a file, even the one that it has.
void mlsa_model_open_file(MlsaModel* model, const char* path);

/// Takes back the user's last gesture, or makes it again. A control that the host has moved since
/// then stays where it is.
void mlsa_model_undo(MlsaModel* model, bool forward);

/// Whether a control has a value, as nearly as hosts keep one.
bool mlsa_model_stands_at(const MlsaModel* model, int control, float value);

bool mlsa_model_has(const MlsaModel* model, MlsaPortId id);

/// Whether the plugin has a switch, and it stands at a value.
bool mlsa_model_is(const MlsaModel* model, MlsaPortId id, int value);

static inline bool mlsa_model_is_voice(const MlsaModel* model) {
  return model->link.plugin->family->processor == MLSA_PROCESSOR_VOICE;
}

/// The Vocoder's `scale` port, or Voice's.
static inline MlsaPortId mlsa_model_scale_port(const MlsaModel* model) {
  return mlsa_model_is_voice(model) ? MLSA_PORT_VOICE_SCALE : MLSA_PORT_SCALE;
}

static inline MlsaPortId mlsa_model_timing_port(const MlsaModel* model) {
  return mlsa_model_is_voice(model) ? MLSA_PORT_VOICE_TIMING : MLSA_PORT_TIMING;
}

static inline MlsaScaleKind mlsa_model_scale_kind(const MlsaModel* model) {
  return (MlsaScaleKind)model->values[mlsa_model_scale_port(model)];
}

/// The frame c0 to c39, on the axis where the filter reads it.
MlsaCepstrum mlsa_model_frame(const MlsaModel* model);
