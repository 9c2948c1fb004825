// What the editor knows: the controls, and the plugin's latest view.
#pragma once

#include "dsp/stream/view.h"
#include "gui/model/carrier_fault.h"
#include "gui/model/learner.h"
#include "gui/model/link.h"
#include "gui/model/trace.h"
#include "gui/model/undo.h"

/// The editor's own controls are numbered after the ports. A control is an int that is either.
enum {
  MLSA_OWN_PAGE = MLSA_PORT_COUNT,
  MLSA_OWN_CAPTURE,
  MLSA_OWN_RESET,
  MLSA_OWN_PRESET,
  MLSA_OWN_PREVIOUS,
  MLSA_OWN_NEXT,
  MLSA_OWN_UNDO,
  MLSA_OWN_REDO,
  MLSA_OWN_LEARN,
  MLSA_OWN_DISMISS,
  MLSA_OWN_ROBOT,
  MLSA_OWN_FOLLOW,
  MLSA_OWN_KEYBOARD,
  MLSA_OWN_FORMANTS,
  MLSA_OWN_WIRING,
  MLSA_OWN_CLARIFY,
  MLSA_CONTROLS,
};

enum { MLSA_PAGE_CURVE, MLSA_PAGE_BARS };

/// How much must be drawn again.
typedef enum { MLSA_STALE_NOTHING, MLSA_STALE_DISPLAY, MLSA_STALE_ALL } MlsaStale;

typedef struct {
  MlsaLink link;
  float values[MLSA_CONTROLS];
  char file[MLSA_TEXT_BYTES];
  char file_error[MLSA_TEXT_BYTES];

  MlsaView view;  ///< Its peaks fall slowly, as meters' do.
  MlsaTrace trace;
  int silent_views[MLSA_METERS];  ///< For how long each signal has been silent.
  bool heard[MLSA_METERS];        ///< Whether it has ever sounded.
  int limited_views;              ///< For how much longer the limiter's sign shows.
  MlsaLearner learner;
  MlsaCarrierJudge judge;

  MlsaUndo undo;
  int loaded_preset;   ///< Or -1.
  unsigned dismissed;  ///< A bit for each piece of advice.
  bool wants_wiring;   ///< The user has said that this track is the carrier.
  MlsaStale stale;
} MlsaModel;

/// A control's name, range and unit.
const MlsaPort* mlsa_control(int control);

void mlsa_model_init(MlsaModel* model, const MlsaLink* link);

/// Takes what LV2's port_event brings. Whatever is malformed is ignored.
void mlsa_model_receive(MlsaModel* model, uint32_t index, uint32_t size, uint32_t protocol,
                        const void* buffer);

/// Brings a value into range, and tells the plugin if that is a change.
void mlsa_model_set(MlsaModel* model, int control, float value);

void mlsa_model_touch(const MlsaModel* model, int control, bool grabbed);

/// A whole gesture.
void mlsa_model_change(MlsaModel* model, int control, float value);

/// Takes back the user's last gesture, or makes it again. A control that the host has moved since
/// then stays where it is.
void mlsa_model_undo(MlsaModel* model, bool forward);

/// Whether a port has a value, as nearly as hosts keep one.
bool mlsa_model_stands_at(const MlsaModel* model, MlsaPortId id, float value);

bool mlsa_model_has(const MlsaModel* model, MlsaPortId id);

/// Whether the plugin has a switch, and it stands at a value.
bool mlsa_model_is(const MlsaModel* model, MlsaPortId id, int value);

bool mlsa_model_is_silent(const MlsaModel* model, MlsaMeter meter);

/// The frame c0 to c39, on the axis where the filter reads it.
MlsaCepstrum mlsa_model_frame(const MlsaModel* model);
