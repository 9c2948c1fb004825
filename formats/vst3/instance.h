// SPDX-License-Identifier: GPL-2.0-or-later
// One instance of a plugin as VST3: a single object that is component, processor and controller.
#pragma once

#include "formats/bridge/bridge.h"
#include "formats/vst3/expression.h"

typedef struct {
  const struct v3_component* component;
  const struct v3_audio_processor* processor;
  const struct v3_process_context_requirements* requirements;
  const struct v3_edit_controller* controller;
  const struct v3_midi_mapping* mapping;
  const MlsaVst3Expressions* expressions;
  atomic_uint references;

  MlsaBridge bridge;
  struct v3_component_handler** handler;  ///< Or NULL.
  atomic_bool active;
  atomic_bool sidechain_active;
  _Atomic v3_speaker_arrangement speakers[2][2];  ///< By direction and bus.
  atomic_uint reported_latency;                   ///< What the host was last given.
  atomic_uint sent_latency;  ///< What the audio thread last put in the parameter.
} MlsaVst3;

/// Has one reference, and no interfaces yet. Returns NULL if there is no memory.
MlsaVst3* mlsa_vst3_new(const MlsaPlugin* plugin);

v3_result mlsa_vst3_query(MlsaVst3* self, const v3_tuid iid, void** found);
uint32_t mlsa_vst3_ref(MlsaVst3* self);
uint32_t mlsa_vst3_unref(MlsaVst3* self);

/// On the main thread: tells the host if the latency is no longer what it was given.
void mlsa_vst3_report_latency(MlsaVst3* self);

/// The id of a read-only parameter that follows the latency. When the audio thread changes it, the
/// host calls the controller on the main thread, where alone a new latency may be reported.
static inline uint32_t mlsa_vst3_latency_id(const MlsaVst3* self) {
  return (uint32_t)mlsa_plugin_index(self->bridge.plugin, MLSA_PORT_LATENCY);
}

extern const struct v3_component MLSA_VST3_COMPONENT;
extern const struct v3_audio_processor MLSA_VST3_PROCESSOR;
extern const struct v3_process_context_requirements MLSA_VST3_REQUIREMENTS;
extern const struct v3_edit_controller MLSA_VST3_CONTROLLER;
extern const struct v3_midi_mapping MLSA_VST3_MAPPING;
extern const MlsaVst3Expressions MLSA_VST3_EXPRESSIONS;
