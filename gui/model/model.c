#include "gui/model/model.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"
#include "gui/model/views.h"

static const MlsaScalePoint PAGES[] = {{"Curve", MLSA_PAGE_CURVE}, {"Bars", MLSA_PAGE_BARS}, {0}};

static const MlsaPort OWN_CONTROLS[MLSA_CONTROLS - MLSA_PORT_COUNT] = {
    {"page", "View", "Draw on the curve, or set the frame's 40 coefficients as bars.",
     .maximum = MLSA_PAGE_BARS, .steps = MLSA_CHOICE, .points = PAGES},
    {"capture", "Capture",
     "Copies the source's envelope into the frame. Set Source to Off to hear that alone.",
     .maximum = 0},
    {"reset", "Reset", "Makes the frame flat.", .maximum = 0},
    {"preset", "Presets", "Presets, grouped by what they need wired.", .maximum = 0},
    {"previous", "\u2039", "The previous preset.", .maximum = 0},
    {"next", "\u203A", "The next preset.", .maximum = 0},
    {"undo", "Undo", "Takes back your last change, but never the host's automation. Ctrl+Z.",
     .maximum = 0},
    {"redo", "Redo", "Makes that change again. Ctrl+Shift+Z.", .maximum = 0},
    {"learn", "Learn",
     "Stay quiet for two seconds, and the gate is set just above the room's noise.", .maximum = 0},
    {"dismiss", "\u00D7", "Hides this advice.", .maximum = 0},
    {"robot", "Robot", "Your words on one steady note.", .maximum = 0},
    {"follow", "Follow my pitch", "A synth that sings what you sing.", .maximum = 0},
    {"keyboard", "Keyboard", "Your words on the chords that you play by MIDI.", .maximum = 0},
    {"formants", "Shift formants", "Your own voice from a smaller or a larger throat.",
     .maximum = 0},
    {"wiring", "How to wire the voice", "Shows how to send a voice to the sidechain.",
     .maximum = 0},
    {"clarify", "Turn up Enrich and Sub",
     "Doubles the carrier's notes, so that it can carry words.", .maximum = 0},
};

const MlsaPort* mlsa_control(int control) {
  return control < MLSA_PORT_COUNT ? &MLSA_PORTS[control]
                                   : &OWN_CONTROLS[control - MLSA_PORT_COUNT];
}

void mlsa_model_init(MlsaModel* model, const MlsaLink* link) {
  *model = (MlsaModel){.link = *link,
                       .view.rate_hz = MLSA_REFERENCE_RATE_HZ,
                       .trace = mlsa_trace_start(),
                       .loaded_preset = -1,
                       .stale = MLSA_STALE_ALL};
  for (int control = 0; control < MLSA_CONTROLS; ++control) {
    model->values[control] = mlsa_control(control)->initial;
  }
}

// Returns whether that is a change.
static bool store(MlsaModel* self, int control, float value) {
  value = mlsa_port_conform(mlsa_control(control), value);
  if (value == self->values[control]) return false;
  self->values[control] = value;
  self->stale = MLSA_STALE_ALL;
  return true;
}

static void take_atom(MlsaModel* self, const LV2_Atom* atom) {
  MlsaSetting setting;
  if (atom->type == self->link.uris.view && atom->size == sizeof(MlsaView)) {
    mlsa_views_take(self, atom + 1);
  }
  if (!mlsa_message_read_set(&self->link.uris, atom, &setting)) return;
  if (MLSA_PORTS[setting.id].kind == MLSA_NUMBER_PARAMETER) {
    store(self, (int)setting.id, setting.number);
  } else {
    memcpy(setting.id == MLSA_PORT_FILE ? self->file : self->file_error, setting.text,
           sizeof setting.text);
    self->stale = MLSA_STALE_ALL;
  }
}

void mlsa_model_receive(MlsaModel* model, uint32_t index, uint32_t size, uint32_t protocol,
                        const void* buffer) {
  if (!buffer || index >= (uint32_t)mlsa_plugin_port_count(model->link.plugin)) return;
  const MlsaPortId id = mlsa_plugin_port(model->link.plugin, (int)index);
  const LV2_Atom* atom = buffer;
  if (protocol == 0 && size == sizeof(float) && MLSA_PORTS[id].kind == MLSA_CONTROL_IN) {
    store(model, (int)id, *(const float*)buffer);
  } else if (protocol == model->link.uris.event_transfer && id == MLSA_PORT_NOTIFY &&
             size >= sizeof *atom && atom->size <= size - sizeof *atom) {
    take_atom(model, atom);
  }
}

static void tell(const MlsaModel* self, MlsaPortId id) {
  mlsa_link_set(&self->link, &(MlsaSetting){.id = id, .number = self->values[id]});
}

void mlsa_model_set(MlsaModel* model, int control, float value) {
  const float before = model->values[control];
  if (!store(model, control, value) || control >= MLSA_PORT_COUNT) return;
  mlsa_undo_note(&model->undo, (MlsaPortId)control, before, model->values[control]);
  tell(model, (MlsaPortId)control);
}

bool mlsa_model_stands_at(const MlsaModel* model, MlsaPortId id, float value) {
  return fabsf(model->values[id] - value) <=
         1e-6F * (MLSA_PORTS[id].maximum - MLSA_PORTS[id].minimum) + 1e-5F;
}

void mlsa_model_undo(MlsaModel* model, bool forward) {
  const MlsaGesture* gesture = mlsa_undo_step(&model->undo, forward);
  for (MlsaPortId id = 0; gesture && id < MLSA_PORT_COUNT; ++id) {
    if (!gesture->changed[id] || !mlsa_model_stands_at(model, id, gesture->values[!forward][id])) {
      continue;
    }
    store(model, (int)id, gesture->values[forward][id]);
    mlsa_link_touch(&model->link, id, true);
    tell(model, id);
    mlsa_link_touch(&model->link, id, false);
  }
}

void mlsa_model_touch(const MlsaModel* model, int control, bool grabbed) {
  if (control < MLSA_PORT_COUNT) mlsa_link_touch(&model->link, (MlsaPortId)control, grabbed);
}

void mlsa_model_change(MlsaModel* model, int control, float value) {
  mlsa_model_touch(model, control, true);
  mlsa_model_set(model, control, value);
  mlsa_model_touch(model, control, false);
}

bool mlsa_model_has(const MlsaModel* model, MlsaPortId id) {
  return mlsa_plugin_index(model->link.plugin, id) >= 0;
}

bool mlsa_model_is(const MlsaModel* model, MlsaPortId id, int value) {
  return (int)model->values[id] == value && mlsa_model_has(model, id);
}

MlsaCepstrum mlsa_model_frame(const MlsaModel* model) {
  const bool literal = mlsa_model_is(model, MLSA_PORT_LITERAL_ALPHA, true);
  MlsaCepstrum frame = {
      .alpha =
          mlsa_warp_control_alpha(model->values[MLSA_PORT_ALPHA], literal, model->view.rate_hz),
      .order = MLSA_FRAME_CONTROLS - 1,
  };
  memcpy(frame.c, model->values + MLSA_PORT_C0, MLSA_FRAME_CONTROLS * sizeof(float));
  return frame;
}
