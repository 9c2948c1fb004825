// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's edit controller. Its parameters are the controls, then the latency, then MIDI's.

#include <stdio.h>

#include "formats/vst3/midi.h"
#include "formats/vst3/view.h"

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, controller)

static MlsaVst3* instance(void* self) {
  return MLSA_OBJECT(MlsaVst3, controller, self);
}

static MlsaParameter find(void* controller, v3_param_id id) {
  const MlsaVst3* self = instance(controller);
  const MlsaPort* latency = &MLSA_PORTS[MLSA_PORT_LATENCY];
  return id == mlsa_vst3_latency_id(self) ? (MlsaParameter){id, latency, latency->name, false}
                                          : mlsa_parameter_find(self->bridge.plugin, id);
}

static v3_result V3_API initialize(MLSA_UNUSED void* self, MLSA_UNUSED struct v3_funknown** host) {
  return V3_OK;
}

static v3_result V3_API set_handler(void* controller, struct v3_component_handler** handler) {
  MlsaVst3* self = instance(controller);
  if (handler) (*handler)->ref(handler);
  if (self->handler) (*self->handler)->unref(self->handler);
  self->handler = handler;
  return V3_OK;
}

static v3_result V3_API terminate(void* self) {
  return set_handler(self, NULL);
}

// The component's state is the controller's too.
static v3_result V3_API skip_state(MLSA_UNUSED void* self, MLSA_UNUSED struct v3_bstream** stream) {
  return V3_OK;
}

static int32_t V3_API count(void* self) {
  return mlsa_parameter_count(instance(self)->bridge.plugin) + 1 + MLSA_VST3_MIDI_COUNT;
}

static void describe_parameter(MlsaParameter parameter, struct v3_param_info* info) {
  const MlsaPort* row = parameter.row;
  *info = (struct v3_param_info){
      .param_id = parameter.id,
      .step_count = row->steps == MLSA_CONTINUOUS ? 0 : (int32_t)(row->maximum - row->minimum),
      .default_normalised_value =
          mlsa_parameter_normalise(parameter, mlsa_parameter_convert(parameter, row->initial)),
      .flags = row->kind == MLSA_CONTROL_IN ? V3_PARAM_CAN_AUTOMATE : V3_PARAM_READ_ONLY};
  if (row->steps == MLSA_CHOICE) info->flags |= V3_PARAM_IS_LIST;
  if (parameter.is_bypass) info->flags |= V3_PARAM_IS_BYPASS;
  mlsa_vst3_widen(parameter.name, info->title);
  mlsa_vst3_widen(parameter.name, info->short_title);
  mlsa_vst3_widen(MLSA_UNITS[row->unit].suffix, info->units);
}

static v3_result V3_API describe(void* self, int32_t place, struct v3_param_info* info) {
  const MlsaPlugin* plugin = instance(self)->bridge.plugin;
  const int controls = mlsa_parameter_count(plugin);
  if (place < 0 || place >= count(self)) return V3_INVALID_ARG;
  if (place > controls) {
    mlsa_vst3_midi_describe(place - controls - 1, info);
  } else {
    describe_parameter(place < controls ? mlsa_parameter_at(plugin, place)
                                        : find(self, mlsa_vst3_latency_id(instance(self))),
                       info);
  }
  return V3_OK;
}

static double V3_API to_plain(void* self, v3_param_id id, double normalised) {
  const MlsaParameter parameter = find(self, id);
  return parameter.row ? mlsa_parameter_denormalise(parameter, normalised) : normalised;
}

static double V3_API to_normalised(void* self, v3_param_id id, double plain) {
  const MlsaParameter parameter = find(self, id);
  return parameter.row ? mlsa_parameter_normalise(parameter, plain) : plain;
}

static v3_result V3_API print(void* self, v3_param_id id, double normalised, v3_str_128 wide) {
  const MlsaParameter parameter = find(self, id);
  char text[MLSA_VST3_TEXT];
  snprintf(text, sizeof text, "%.3f", normalised);
  if (parameter.row) {
    mlsa_parameter_print(parameter, to_plain(self, id, normalised), false, text, sizeof text);
  }
  mlsa_vst3_widen(text, wide);
  return parameter.row || mlsa_vst3_midi_has(id) ? V3_OK : V3_INVALID_ARG;
}

static v3_result V3_API read_text(void* self, v3_param_id id, int16_t* wide, double* normalised) {
  const MlsaParameter parameter = find(self, id);
  char text[MLSA_VST3_TEXT];
  mlsa_vst3_narrow(wide, text);
  double value = 0;
  if (!parameter.row || !mlsa_parameter_read(parameter, text, &value)) return V3_FALSE;
  *normalised = mlsa_parameter_normalise(parameter, value);
  return V3_OK;
}

static double V3_API get_value(void* controller, v3_param_id id) {
  const MlsaVst3* self = instance(controller);
  const MlsaParameter parameter = find(controller, id);
  if (!parameter.row) return mlsa_vst3_midi_at_rest(id);
  return mlsa_parameter_normalise(parameter, id == mlsa_vst3_latency_id(self)
                                                 ? self->bridge.latency
                                                 : mlsa_bridge_value(&self->bridge, parameter));
}

// It reaches the sound only through the processor, so that automation keeps its timing.
static v3_result V3_API set_value(void* controller, v3_param_id id, double normalised) {
  MlsaVst3* self = instance(controller);
  const MlsaParameter parameter = find(controller, id);
  if (id == mlsa_vst3_latency_id(self)) {
    mlsa_vst3_report_latency(self);
  } else if (parameter.row) {
    self->bridge.values[id] =
        mlsa_parameter_convert(parameter, to_plain(controller, id, normalised));
  }
  return parameter.row || mlsa_vst3_midi_has(id) ? V3_OK : V3_INVALID_ARG;
}

static struct v3_plugin_view** V3_API create_view(void* self, const char* name) {
  return name && strcmp(name, "editor") == 0 ? mlsa_vst3_view_new(instance(self)) : NULL;
}

const struct v3_edit_controller MLSA_VST3_CONTROLLER = {
    MLSA_UNKNOWN(controller),
    .initialize = initialize,
    .terminate = terminate,
    .set_component_state = skip_state,
    .set_state = skip_state,
    .get_state = skip_state,
    .get_parameter_count = count,
    .get_parameter_info = describe,
    .get_parameter_string_for_value = print,
    .get_parameter_value_for_string = read_text,
    .normalised_parameter_to_plain = to_plain,
    .plain_parameter_to_normalised = to_normalised,
    .get_parameter_normalised = get_value,
    .set_parameter_normalised = set_value,
    .set_component_handler = set_handler,
    .create_view = create_view,
};
