// SPDX-License-Identifier: GPL-2.0-or-later
// The LV2 descriptors, and an instance's life from creation to clean-up.

#include "plugin/instance.h"

#include <stdlib.h>

#include "plugin/descriptor.h"
#include "plugin/interface/host_features.h"

static void cleanup(LV2_Handle handle) {
  MlsaInstance* self = handle;
  mlsa_effect_free(self->effect);
  mlsa_loader_free(self->loader);
  mlsa_inline_destroy(&self->inline_display);
  free(self);
}

// Replaces the effect, unless that fails.
static MlsaStatus make_effect(MlsaInstance* self, double rate_hz) {
  const MlsaPlugin* plugin = self->plugin;
  MlsaEffect* effect = NULL;
  MlsaStatus status = mlsa_effect_new(&effect, plugin, rate_hz, MLSA_ANALYSIS_THREAD);
  if (status == MLSA_NO_THREAD) {
    lv2_log_warning(&self->log,
                    "%s: cannot start a thread; the audio thread will do the analysis\n",
                    plugin->name);
    status = mlsa_effect_new(&effect, plugin, rate_hz, 0);
  }
  if (status != MLSA_OK) return status;
  mlsa_effect_free(self->effect);
  self->effect = effect;
  self->rate_hz = rate_hz;
  memcpy(self->controls, effect->controls, sizeof self->controls);
  return MLSA_OK;
}

static MlsaStatus start(MlsaInstance* self, double rate_hz) {
  const MlsaStatus status = make_effect(self, rate_hz);
  if (status != MLSA_OK || !self->plugin->family->has_file) return status;
  self->loader = mlsa_loader_new(rate_hz, &self->log);
  return self->loader ? MLSA_OK : MLSA_NO_MEMORY;
}

MlsaStatus mlsa_instance_set_rate(MlsaInstance* instance, double rate_hz) {
  if (rate_hz == instance->rate_hz) return MLSA_OK;
  const MlsaChannels setup = mlsa_channels_setup(&instance->effect->processor->keyboard->channels);
  const MlsaStatus status = make_effect(instance, rate_hz);
  if (status != MLSA_OK) return status;
  instance->effect->processor->keyboard->channels = setup;
  if (instance->loader) mlsa_loader_set_rate(instance->loader, rate_hz);
  return MLSA_OK;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)bundle;
  MlsaInstance* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->plugin = mlsa_plugin_find(descriptor->URI);
  LV2_URID_Map* map = mlsa_host_feature(features, LV2_URID__map);
  lv2_log_logger_init(&self->log, map, mlsa_host_feature(features, LV2_LOG__log));
  const MlsaStatus status = start(self, rate_hz);
  if (status != MLSA_OK) {
    lv2_log_error(&self->log, "%s cannot run at %g Hz: %s\n", self->plugin->name, rate_hz,
                  mlsa_strerror(status));
    cleanup(self);
    return NULL;
  }
  self->next_report = MLSA_LAST_PARAMETER + 1;
  self->has_atoms = map != NULL;
  if (map) self->uris = mlsa_uris_map(map);
  self->schedule = mlsa_host_feature(features, LV2_WORKER__schedule);
  mlsa_inline_init(&self->inline_display, mlsa_host_feature(features, MLSA_INLINE_QUEUE_DRAW),
                   rate_hz);
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  MlsaInstance* self = handle;
  if (index < (uint32_t)mlsa_plugin_port_count(self->plugin)) {
    self->ports[mlsa_plugin_port(self->plugin, (int)index)] = data;
  }
}

static void activate(LV2_Handle handle) {
  MlsaInstance* self = handle;
  mlsa_effect_reset(self->effect);
}

static MlsaInlineImage* render(LV2_Handle handle, uint32_t width, uint32_t max_height) {
  return mlsa_inline_render(&((MlsaInstance*)handle)->inline_display, width, max_height);
}

static const void* extension_data(const char* uri) {
  static const MlsaInlineInterface INLINE_DISPLAY = {render};
  return strcmp(uri, MLSA_INLINE_INTERFACE) == 0 ? &INLINE_DISPLAY : NULL;
}

static const void* extension_data_with_file(const char* uri) {
  if (strcmp(uri, LV2_STATE__interface) == 0) return &MLSA_STATE_INTERFACE;
  if (strcmp(uri, LV2_WORKER__interface) == 0) return &MLSA_WORKER_INTERFACE;
  return extension_data(uri);
}

static LV2_Descriptor descriptors[MLSA_PLUGIN_COUNT];

// If FFTW is shared, other plugins plan with it on other threads. This runs as the binary loads,
// which the loader does one binary at a time.
__attribute__((constructor)) static void share_the_planner(void) {
  fftwf_make_planner_thread_safe();
}

__attribute__((constructor)) static void describe_plugins(void) {
  for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
    const bool has_file = MLSA_PLUGINS[i].family->has_file;
    descriptors[i] = (LV2_Descriptor){
        .URI = MLSA_PLUGINS[i].uri,
        .instantiate = instantiate,
        .connect_port = connect_port,
        .activate = activate,
        .run = mlsa_instance_run,
        .cleanup = cleanup,
        .extension_data = has_file ? extension_data_with_file : extension_data,
    };
  }
}

const LV2_Descriptor* mlsa_descriptor(uint32_t index) {
  return index < MLSA_PLUGIN_COUNT ? &descriptors[index] : NULL;
}
