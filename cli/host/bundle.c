// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/host/bundle.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/path.h"

#define PREFIX "urn:mlsa-lv2:"

// From the program's folder: beside it, in a build folder, and in an installed tree.
static const char* const NEARBY[] = {"mlsa.lv2", "../lv2/mlsa.lv2", "../lib/lv2/mlsa.lv2"};

static const LilvPlugin* find(LilvWorld* world, const char* prefix, const char* name,
                              const char* suffix) {
  char uri[MLSA_ERROR_SIZE];
  snprintf(uri, sizeof uri, "%s%s%s", prefix, name, suffix);
  LilvNode* node = lilv_new_uri(world, uri);
  const LilvPlugin* plugin =
      node ? lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), node) : NULL;
  lilv_node_free(node);
  return plugin;
}

static bool is_loaded(LilvWorld* world) {
  return find(world, PREFIX, "vocoder", "") != NULL;
}

static bool load_folder(LilvWorld* world, const char* path) {
  char folder[PATH_MAX + 1];
  if (!realpath(path, folder)) return false;
  memcpy(folder + strlen(folder), "/", 2);
  LilvNode* uri = lilv_new_file_uri(world, NULL, folder);
  lilv_world_load_bundle(world, uri);
  lilv_node_free(uri);
  return is_loaded(world);
}

static bool load_nearby(LilvWorld* world) {
  char program[PATH_MAX];
  if (!realpath("/proc/self/exe", program)) return false;
  const int folder = (int)(mlsa_path_name(program) - program);
  for (size_t i = 0; i < sizeof NEARBY / sizeof NEARBY[0]; ++i) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%.*s%s", folder, program, NEARBY[i]);
    if (load_folder(world, path)) return true;
  }
  return false;
}

LilvWorld* mlsa_bundle_load(MlsaError* error) {
  LilvWorld* world = lilv_world_new();
  if (world && !load_nearby(world)) lilv_world_load_all(world);
  if (world && (is_loaded(world) || load_folder(world, MLSA_INSTALLED_BUNDLE))) return world;
  mlsa_error_set(error, "cannot find mlsa.lv2 next to this program or on LV2_PATH");
  lilv_world_free(world);
  return NULL;
}

const char* mlsa_uri_name(const LilvNode* uri) {
  const char* text = lilv_node_as_uri(uri);
  const char* colon = strrchr(text, ':');
  return colon ? colon + 1 : text;
}

const LilvPlugin* mlsa_bundle_plugin(LilvWorld* world, const char* name, int channels,
                                     MlsaError* error) {
  // `voice` gives mono whatever the input is, and `vocoder` follows the input.
  const char* prefix = strchr(name, ':') ? "" : PREFIX;
  const LilvPlugin* plugin =
      channels > 1 && !strstr(name, "voice") ? find(world, prefix, name, "-stereo") : NULL;
  if (!plugin) plugin = find(world, prefix, name, "");
  if (plugin) return plugin;

  char names[MLSA_ERROR_SIZE] = "";
  const LilvPlugins* all = lilv_world_get_all_plugins(world);
  LILV_FOREACH (plugins, i, all) {
    const LilvNode* uri = lilv_plugin_get_uri(lilv_plugins_get(all, i));
    if (strncmp(lilv_node_as_uri(uri), PREFIX, strlen(PREFIX)) == 0) {
      mlsa_list_append(names, sizeof names, mlsa_uri_name(uri));
    }
  }
  mlsa_error_set(error, "there is no plugin '%s'; there are %s", name, names);
  return NULL;
}
