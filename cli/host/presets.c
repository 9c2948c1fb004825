// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/host/presets.h"

#include <lv2/presets/presets.h>
#include <string.h>
#include <strings.h>

#include "cli/host/bundle.h"

LilvNodes* mlsa_presets_list(const MlsaHost* host) {
  LilvNode* type = lilv_new_uri(host->world, LV2_PRESETS__Preset);
  LilvNodes* presets = lilv_plugin_get_related(host->plugin, type);
  lilv_node_free(type);
  LILV_FOREACH (nodes, i, presets)
    lilv_world_load_resource(host->world, lilv_nodes_get(presets, i));
  return presets;
}

void mlsa_preset_text(const MlsaHost* host, const LilvNode* preset, const char* field, char* text,
                      size_t size) {
  snprintf(text, size, LILV_NS_RDFS "%s", field);
  LilvNode* predicate = lilv_new_uri(host->world, text);
  LilvNode* value = lilv_world_get(host->world, preset, predicate, NULL);
  snprintf(text, size, "%s", value ? lilv_node_as_string(value) : "");
  lilv_node_free(value);
  lilv_node_free(predicate);
}

static void set_control(const char* symbol, void* context, const void* value, uint32_t size,
                        uint32_t type) {
  (void)size;
  MlsaHost* host = context;
  MlsaHostPort* port = mlsa_host_port(host, symbol);
  if (!port) return;
  if (type == mlsa_urid(&host->urids, LV2_ATOM__Float)) port->value = *(const float*)value;
  if (type == mlsa_urid(&host->urids, LV2_ATOM__Int)) port->value = (float)*(const int32_t*)value;
}

void mlsa_state_restore(MlsaHost* host, const LilvState* state) {
  lilv_state_restore(state, host->instance, set_control, host, 0, host->feature_list);
}

bool mlsa_preset_load(MlsaHost* host, const char* name, MlsaError* error) {
  LilvNodes* presets = mlsa_presets_list(host);
  LilvState* state = NULL;
  LILV_FOREACH (nodes, i, presets) {
    const LilvNode* preset = lilv_nodes_get(presets, i);
    char label[MLSA_ERROR_SIZE];
    mlsa_preset_text(host, preset, "label", label, sizeof label);
    if (!state && (strcasecmp(name, label) == 0 || strcasecmp(name, mlsa_uri_name(preset)) == 0 ||
                   strcmp(name, lilv_node_as_uri(preset)) == 0)) {
      state = lilv_state_new_from_world(host->world, &host->urids.map, preset);
    }
  }
  lilv_nodes_free(presets);
  if (!state) {
    return MLSA_FAIL(error, "%s has no preset '%s'; `mlsa presets [--plugin voice]` lists them",
                     mlsa_uri_name(lilv_plugin_get_uri(host->plugin)), name);
  }
  mlsa_state_restore(host, state);
  lilv_state_free(state);
  return true;
}
