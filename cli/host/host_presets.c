// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/host/host_presets.h"

#include <lv2/presets/presets.h>
#include <string.h>

static bool is_for(LilvWorld* world, const LilvNode* preset, const MlsaFamily* family) {
  LilvNode* applies_to = lilv_new_uri(world, LV2_CORE__appliesTo);
  LilvNodes* uris = lilv_world_find_nodes(world, preset, applies_to, NULL);
  bool found = false;
  LILV_FOREACH (nodes, i, uris) {
    const MlsaPlugin* plugin = mlsa_plugin_find(lilv_node_as_string(lilv_nodes_get(uris, i)));
    found |= plugin && plugin->family == family;
  }
  lilv_nodes_free(uris);
  lilv_node_free(applies_to);
  return found;
}

// They are in a world of their own, so that another copy of the bundle cannot replace the host's.
bool mlsa_host_presets_visit(const MlsaHost* host, MlsaHostPresetVisit visit, void* context) {
  LilvWorld* world = host->row ? lilv_world_new() : NULL;
  if (!world) return false;
  lilv_world_load_all(world);
  LilvNode* has_type = lilv_new_uri(world, LILV_NS_RDF "type");
  LilvNode* type = lilv_new_uri(world, LV2_PRESETS__Preset);
  LilvNodes* presets = lilv_world_find_nodes(world, NULL, has_type, type);
  bool stopped = false;
  LILV_FOREACH (nodes, i, presets) {
    const LilvNode* preset = lilv_nodes_get(presets, i);
    if (stopped || !lilv_node_is_uri(preset) || !is_for(world, preset, host->row->family) ||
        strncmp(lilv_node_as_uri(preset), MLSA_URI ":", strlen(MLSA_URI ":")) == 0) {
      continue;
    }
    lilv_world_load_resource(world, preset);
    stopped = visit(context, world, preset);
  }
  lilv_nodes_free(presets);
  lilv_node_free(type);
  lilv_node_free(has_type);
  lilv_world_free(world);
  return stopped;
}
