// SPDX-License-Identifier: GPL-2.0-or-later
// The entry point of the CLAP binary, and its factory.

#include <clap/entry.h>
#include <clap/plugin-factory.h>
#include <string.h>

#include "formats/clap/plugin.h"

static clap_plugin_descriptor_t descriptors[MLSA_PLUGIN_COUNT];

__attribute__((constructor)) static void describe_plugins(void) {
  for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
    const MlsaPlugin* plugin = &MLSA_PLUGINS[i];
    descriptors[i] =
        (clap_plugin_descriptor_t){.clap_version = CLAP_VERSION,
                                   .id = plugin->uri,
                                   .name = plugin->name,
                                   .vendor = MLSA_VENDOR,
                                   .url = "",
                                   .manual_url = "",
                                   .support_url = "",
                                   .version = MLSA_VERSION,
                                   .description = plugin->family->comment,
                                   .features = (const char**)plugin->family->clap_features};
  }
}

static uint32_t count_plugins(MLSA_UNUSED const clap_plugin_factory_t* factory) {
  return MLSA_PLUGIN_COUNT;
}

static const clap_plugin_descriptor_t* describe(MLSA_UNUSED const clap_plugin_factory_t* factory,
                                                uint32_t index) {
  return index < MLSA_PLUGIN_COUNT ? &descriptors[index] : NULL;
}

static const clap_plugin_t* create(MLSA_UNUSED const clap_plugin_factory_t* factory,
                                   const clap_host_t* host, const char* id) {
  const MlsaPlugin* plugin = mlsa_plugin_find(id);
  return plugin ? mlsa_clap_new(plugin, &descriptors[plugin - MLSA_PLUGINS], host) : NULL;
}

static bool init(MLSA_UNUSED const char* path) {
  return true;
}

static void deinit(void) {
}

static const void* get_factory(const char* id) {
  static const clap_plugin_factory_t FACTORY = {count_plugins, describe, create};
  return strcmp(id, CLAP_PLUGIN_FACTORY_ID) == 0 ? &FACTORY : NULL;
}

CLAP_EXPORT const clap_plugin_entry_t clap_entry = {CLAP_VERSION_INIT, init, deinit, get_factory};
