// SPDX-License-Identifier: GPL-2.0-or-later
// The entry points of the VST3 binary, and its factory.

#include <lv2/core/lv2.h>
#include <stdio.h>

#include "formats/vst3/instance.h"

enum { MANY_INSTANCES = 0x7FFFFFFF };

// Projects store it. It is "MLSA", "VST3", a zero, and the FNV-1a hash of the plugin's URI.
static void find_class_id(const MlsaPlugin* plugin, v3_tuid id) {
  uint32_t hash = 0x811C9DC5U;
  for (const char* c = plugin->uri; *c; ++c) hash = (hash ^ (uint8_t)*c) * 0x01000193U;
  const uint32_t bytes[sizeof(v3_tuid)] = V3_ID(0x4D4C5341U, 0x56535433U, 0U, hash);
  for (size_t i = 0; i < sizeof(v3_tuid); ++i) id[i] = (uint8_t)bytes[i];
}

static v3_result V3_API query(void* self, const v3_tuid iid, void** found) {
  const bool known = v3_tuid_match(iid, v3_funknown_iid) ||
                     v3_tuid_match(iid, v3_plugin_factory_iid) ||
                     v3_tuid_match(iid, v3_plugin_factory_2_iid);
  *found = known ? self : NULL;
  return known ? V3_OK : V3_NO_INTERFACE;
}

// It is static.
static uint32_t V3_API count_references(MLSA_UNUSED void* self) {
  return 1;
}

static v3_result V3_API describe_factory(MLSA_UNUSED void* self, struct v3_factory_info* info) {
  *info = (struct v3_factory_info){.vendor = MLSA_VENDOR};
  return V3_OK;
}

static int32_t V3_API count_classes(MLSA_UNUSED void* self) {
  return MLSA_PLUGIN_COUNT;
}

static v3_result V3_API describe_class_2(MLSA_UNUSED void* self, int32_t index,
                                         struct v3_class_info_2* info) {
  if (index < 0 || index >= MLSA_PLUGIN_COUNT) return V3_INVALID_ARG;
  const MlsaPlugin* plugin = &MLSA_PLUGINS[index];
  *info = (struct v3_class_info_2){.cardinality = MANY_INSTANCES,
                                   .category = "Audio Module Class",
                                   .vendor = MLSA_VENDOR,
                                   .version = MLSA_VERSION,
                                   .sdk_version = "VST 3.7.0"};
  find_class_id(plugin, info->class_id);
  snprintf(info->name, sizeof info->name, "%s", plugin->name);
  snprintf(info->sub_categories, sizeof info->sub_categories, "%s", plugin->family->vst3_category);
  return V3_OK;
}

// The longer description starts with the shorter one.
static v3_result V3_API describe_class(void* self, int32_t index, struct v3_class_info* info) {
  struct v3_class_info_2 longer = {0};
  const v3_result result = describe_class_2(self, index, &longer);
  memcpy(info, &longer, sizeof *info);
  return result;
}

static v3_result create(const MlsaPlugin* plugin, const v3_tuid iid, void** found) {
  MlsaVst3* instance = mlsa_vst3_new(plugin);
  if (!instance) return V3_NOMEM;
  instance->component = &MLSA_VST3_COMPONENT;
  instance->processor = &MLSA_VST3_PROCESSOR;
  instance->requirements = &MLSA_VST3_REQUIREMENTS;
  instance->controller = &MLSA_VST3_CONTROLLER;
  instance->mapping = &MLSA_VST3_MAPPING;
  instance->expressions = &MLSA_VST3_EXPRESSIONS;
  const v3_result result = mlsa_vst3_query(instance, iid, found);
  mlsa_vst3_unref(instance);
  return result;
}

static v3_result V3_API create_instance(MLSA_UNUSED void* self, const v3_tuid class_id,
                                        const v3_tuid iid, void** found) {
  *found = NULL;
  for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
    v3_tuid id;
    find_class_id(&MLSA_PLUGINS[i], id);
    if (v3_tuid_match(id, class_id)) return create(&MLSA_PLUGINS[i], iid, found);
  }
  return V3_NO_INTERFACE;
}

LV2_SYMBOL_EXPORT const void* GetPluginFactory(void);

const void* GetPluginFactory(void) {
  static const struct v3_plugin_factory_2 TABLE = {.query_interface = query,
                                                   .ref = count_references,
                                                   .unref = count_references,
                                                   .get_factory_info = describe_factory,
                                                   .num_classes = count_classes,
                                                   .get_class_info = describe_class,
                                                   .create_instance = create_instance,
                                                   .get_class_info_2 = describe_class_2};
  static const struct v3_plugin_factory_2* const FACTORY = &TABLE;
  return &FACTORY;
}
