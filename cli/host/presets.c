// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/host/presets.h"

#include <lv2/presets/presets.h>
#include <string.h>
#include <strings.h>

#include "cli/host/bundle.h"
#include "cli/host/host_presets.h"
#include "io/path.h"
#include "sounds/store.h"

LilvNodes* mlsa_presets_list(const MlsaHost* host) {
  LilvNode* type = lilv_new_uri(host->world, LV2_PRESETS__Preset);
  LilvNodes* presets = lilv_plugin_get_related(host->plugin, type);
  lilv_node_free(type);
  LILV_FOREACH (nodes, i, presets)
    lilv_world_load_resource(host->world, lilv_nodes_get(presets, i));
  return presets;
}

void mlsa_preset_text(LilvWorld* world, const LilvNode* preset, const char* field, char* text,
                      size_t size) {
  snprintf(text, size, LILV_NS_RDFS "%s", field);
  LilvNode* predicate = lilv_new_uri(world, text);
  LilvNode* value = lilv_world_get(world, preset, predicate, NULL);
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
  if (type == host->uris.atom_float) port->value = *(const float*)value;
  if (type == host->uris.atom_double) port->value = (float)*(const double*)value;
  if (type == host->uris.atom_int) port->value = (float)*(const int32_t*)value;
  if (type == host->uris.atom_long) port->value = (float)*(const int64_t*)value;
}

void mlsa_state_restore(MlsaHost* host, const LilvState* state) {
  lilv_state_restore(state, host->instance, set_control, host, 0, host->feature_list);
}

typedef struct {
  MlsaHost* host;
  const char* name;
} Search;

static bool load_if_named(void* context, LilvWorld* world, const LilvNode* preset) {
  const Search* self = context;
  char label[MLSA_ERROR_SIZE];
  mlsa_preset_text(world, preset, "label", label, sizeof label);
  if (strcasecmp(self->name, label) != 0 && strcasecmp(self->name, mlsa_uri_name(preset)) != 0 &&
      strcmp(self->name, lilv_node_as_uri(preset)) != 0) {
    return false;
  }
  LilvState* state = lilv_state_new_from_world(world, &self->host->urids.map, preset);
  if (state) mlsa_state_restore(self->host, state);
  lilv_state_free(state);
  return state != NULL;
}

static bool load_factory_preset(Search* search) {
  LilvNodes* presets = mlsa_presets_list(search->host);
  bool found = false;
  LILV_FOREACH (nodes, i, presets) {
    found = found || load_if_named(search, search->host->world, lilv_nodes_get(presets, i));
  }
  lilv_nodes_free(presets);
  return found;
}

static bool load_host_file(MlsaHost* host, const char* path, MlsaError* error) {
  LilvState* state = lilv_state_new_from_file(host->world, &host->urids.map, NULL, path);
  const LilvNode* uri = state ? lilv_state_get_plugin_uri(state) : NULL;
  const MlsaPlugin* plugin = uri ? mlsa_plugin_find(lilv_node_as_string(uri)) : NULL;
  const bool fits = plugin && plugin->family == host->row->family;
  if (fits) mlsa_state_restore(host, state);
  lilv_state_free(state);
  return fits || MLSA_FAIL(error, "%s is not an LV2 preset for the plugin %s", path,
                           host->row->family->symbol);
}

static bool load_sound(MlsaHost* host, const char* path, MlsaError* error) {
  MlsaSound sound;
  if (!mlsa_sound_read(&sound, host->row, path, error)) return false;
  mlsa_sound_complete(&sound, host->row);
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
    MlsaHostPort* port = mlsa_host_port(host, MLSA_PORTS[id].symbol);
    if (port && !isnan(sound.values[id])) port->value = sound.values[id];
  }
  if (sound.file[0]) mlsa_host_load_file(host, sound.file, sound.values, &(MlsaError){""});
  return true;
}

// Empty if there is none.
static MlsaPath find_sound(const MlsaPlugin* plugin, const char* name) {
  MlsaSavedSounds sounds = {0};
  mlsa_store_read(&sounds, plugin, &(MlsaError){""});
  const MlsaSavedSound* found = mlsa_store_find(&sounds, name);
  for (int i = 0; !found && i < sounds.count; ++i) {
    if (strcmp(mlsa_path_name(sounds.at[i].path.text), name) == 0) found = &sounds.at[i];
  }
  const MlsaPath path = found ? found->path : (MlsaPath){""};
  mlsa_store_forget(&sounds);
  return path;
}

bool mlsa_preset_load(MlsaHost* host, const char* name, MlsaError* error) {
  Search search = {host, name};
  const MlsaPath saved = host->row ? find_sound(host->row, name) : (MlsaPath){""};
  *error = (MlsaError){""};
  if (load_factory_preset(&search)) {
    if (saved.text[0]) {
      mlsa_error_set(error, "'%s' is a factory preset; for your sound of that name, give %s", name,
                     mlsa_path_name(saved.text));
    }
    return true;
  }
  if (saved.text[0]) return load_sound(host, saved.text, error);
  const bool is_file = mlsa_file_kind(name) == MLSA_FILE_PLAIN;
  if (!is_file && mlsa_host_presets_visit(host, load_if_named, &search)) return true;
  if (host->row && is_file && mlsa_path_is(name, "ttl")) return load_host_file(host, name, error);
  if (host->row &&
      (is_file || mlsa_path_is(name, MLSA_SOUND_EXTENSION) || mlsa_path_is_stream(name))) {
    return load_sound(host, name, error);
  }
  return MLSA_FAIL(error, "%s has no preset '%s'; `mlsa presets [--plugin voice]` lists them",
                   mlsa_uri_name(lilv_plugin_get_uri(host->plugin)), name);
}
