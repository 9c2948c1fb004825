#include "gui/model/model.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"

static const float SILENT_PEAK = 1e-5F;
static const float METER_FALL = 0.85F;  // a view: 42 dB a second
static const float LARGEST_VALUE = 1e6F;
enum { VIEWS_OF_SILENCE = 3 * MLSA_VIEWS_PER_SECOND };  // longer than a breath

static const MlsaScalePoint PAGES[] = {{"Curve", MLSA_PAGE_CURVE}, {"Bars", MLSA_PAGE_BARS}, {0}};

static const MlsaPort OWN_CONTROLS[MLSA_CONTROLS - MLSA_PORT_COUNT] = {
    {"page", "View", "Draw on the curve, or set the frame's 40 coefficients as bars.",
     .maximum = MLSA_PAGE_BARS, .steps = MLSA_CHOICE, .points = PAGES},
    {"capture", "Capture",
     "Copies the source's envelope into the frame. Set Source to Off to hear that alone.",
     .maximum = 0},
    {"reset", "Reset", "Makes the frame flat.", .maximum = 0},
};

const MlsaPort* mlsa_control(int control) {
  return control < MLSA_PORT_COUNT ? &MLSA_PORTS[control]
                                   : &OWN_CONTROLS[control - MLSA_PORT_COUNT];
}

void mlsa_model_init(MlsaModel* model, const MlsaLink* link) {
  *model =
      (MlsaModel){.link = *link, .view.rate_hz = MLSA_REFERENCE_RATE_HZ, .stale = MLSA_STALE_ALL};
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

static bool are_sane(const float* values, int count) {
  bool sane = true;
  for (int i = 0; i < count; ++i) sane &= fabsf(values[i]) <= LARGEST_VALUE;
  return sane;
}

static bool is_sane_frame(const MlsaCepstrum* frame) {
  return fabsf(frame->alpha) < 1 && frame->order >= 0 && frame->order <= MLSA_MAX_ORDER &&
         are_sane(frame->c, MLSA_MAX_COEFFICIENTS);
}

static bool is_sane_view(const MlsaView* view) {
  const float numbers[] = {view->pitch_hz, view->playhead, view->source.rms, view->carrier.rms};
  return view->rate_hz >= MLSA_MIN_RATE_HZ && view->rate_hz <= MLSA_MAX_RATE_HZ &&
         are_sane(numbers, MLSA_COUNT(numbers)) && are_sane(view->peaks, MLSA_METERS) &&
         are_sane(view->spectrum, MLSA_VIEW_POINTS) && is_sane_frame(&view->source.shape) &&
         is_sane_frame(&view->carrier.shape) && is_sane_frame(&view->filter);
}

static void take_view(MlsaModel* self, const void* body) {
  MlsaView view;
  memcpy(&view, body, sizeof view);
  if (!is_sane_view(&view)) return;
  bool changed = false;
  for (int meter = 0; meter < MLSA_METERS; ++meter) {
    int* silent = &self->silent_views[meter];
    *silent = view.peaks[meter] > SILENT_PEAK ? 0 : mlsa_min_int(*silent + 1, VIEWS_OF_SILENCE + 1);
    changed |= *silent == VIEWS_OF_SILENCE;
    const float held = mlsa_max(view.peaks[meter], METER_FALL * self->view.peaks[meter]);
    view.peaks[meter] = held > SILENT_PEAK ? held : 0;
  }
  for (int i = 0; i < MLSA_PITCH_HISTORY; ++i) {
    const float next = i + 1 < MLSA_PITCH_HISTORY ? self->pitches[i + 1] : view.pitch_hz;
    changed |= next != self->pitches[i];
    self->pitches[i] = next;
  }
  changed |= memcmp((const char*)&view, (const char*)&self->view, sizeof view) != 0;
  if (changed && self->stale == MLSA_STALE_NOTHING) self->stale = MLSA_STALE_DISPLAY;
  self->view = view;
}

static void take_atom(MlsaModel* self, const LV2_Atom* atom) {
  MlsaSetting setting;
  if (atom->type == self->link.uris.view && atom->size == sizeof(MlsaView)) {
    take_view(self, atom + 1);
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

void mlsa_model_set(MlsaModel* model, int control, float value) {
  if (!store(model, control, value) || control >= MLSA_PORT_COUNT) return;
  mlsa_link_set(&model->link,
                &(MlsaSetting){.id = (MlsaPortId)control, .number = model->values[control]});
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

bool mlsa_model_is_silent(const MlsaModel* model, MlsaMeter meter) {
  return model->silent_views[meter] >= VIEWS_OF_SILENCE;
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
