// SPDX-License-Identifier: GPL-2.0-or-later
// CLAP's parameters and state.

#include <stdio.h>

#include "formats/bridge/state.h"
#include "formats/clap/events.h"

static MlsaParameter find(const clap_plugin_t* plugin, clap_id id) {
  return mlsa_parameter_find(mlsa_clap(plugin)->bridge.plugin, id);
}

static uint32_t count(const clap_plugin_t* plugin) {
  return (uint32_t)mlsa_parameter_count(mlsa_clap(plugin)->bridge.plugin);
}

static bool describe(const clap_plugin_t* plugin, uint32_t place, clap_param_info_t* info) {
  const MlsaParameter parameter = mlsa_parameter_at(mlsa_clap(plugin)->bridge.plugin, (int)place);
  const MlsaPort* row = parameter.row;
  if (!row) return false;
  *info = (clap_param_info_t){.id = parameter.id,
                              .flags = CLAP_PARAM_IS_AUTOMATABLE,
                              .min_value = row->minimum,
                              .max_value = row->maximum,
                              .default_value = mlsa_parameter_convert(parameter, row->initial)};
  if (row->steps != MLSA_CONTINUOUS) info->flags |= CLAP_PARAM_IS_STEPPED;
  if (parameter.is_bypass) info->flags |= CLAP_PARAM_IS_BYPASS;
  snprintf(info->name, sizeof info->name, "%s", parameter.name);
  snprintf(info->module, sizeof info->module, "%s", MLSA_GROUPS[row->group].name);
  return true;
}

static bool get_value(const clap_plugin_t* plugin, clap_id id, double* value) {
  const MlsaParameter parameter = find(plugin, id);
  if (parameter.row) *value = mlsa_bridge_value(&mlsa_clap(plugin)->bridge, parameter);
  return parameter.row != NULL;
}

static bool print(const clap_plugin_t* plugin, clap_id id, double value, char* text,
                  uint32_t size) {
  const MlsaParameter parameter = find(plugin, id);
  if (parameter.row) mlsa_parameter_print(parameter, value, true, text, size);
  return parameter.row != NULL;
}

static bool read_text(const clap_plugin_t* plugin, clap_id id, const char* text, double* value) {
  const MlsaParameter parameter = find(plugin, id);
  return parameter.row && mlsa_parameter_read(parameter, text, value);
}

MLSA_REALTIME static void flush(const clap_plugin_t* plugin, const clap_input_events_t* in,
                                const clap_output_events_t* out) {
  mlsa_clap_play(mlsa_clap(plugin), (MlsaHostAudio){0}, 0, in, out);
}

const clap_plugin_params_t MLSA_CLAP_PARAMS = {count, describe, get_value, print, read_text, flush};

static int64_t write_bytes(const void* stream, void* bytes, uint32_t size) {
  return ((const clap_ostream_t*)stream)->write(stream, bytes, size);
}

static int64_t read_bytes(const void* stream, void* bytes, uint32_t size) {
  return ((const clap_istream_t*)stream)->read(stream, bytes, size);
}

static bool save(const clap_plugin_t* plugin, const clap_ostream_t* stream) {
  return mlsa_state_write_to(&mlsa_clap(plugin)->bridge, write_bytes, stream);
}

static bool load(const clap_plugin_t* plugin, const clap_istream_t* stream) {
  MlsaClap* self = mlsa_clap(plugin);
  if (!mlsa_state_read_from(&self->bridge, read_bytes, stream)) return false;
  mlsa_clap_edits_discard(&self->edits);
  if (self->host_params) self->host_params->rescan(self->host, CLAP_PARAM_RESCAN_VALUES);
  return true;
}

const clap_plugin_state_t MLSA_CLAP_STATE = {save, load};
