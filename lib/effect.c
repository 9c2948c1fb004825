// SPDX-License-Identifier: GPL-2.0-or-later
// The library's effects: a processor, its controls, and its share of the analysis thread.

#include "lib/effect.h"

#include "dsp/core/float_mode.h"
#include "lib/arguments.h"
#include "lib/controls/binding.h"

static const MlsaBinding* binding_of(const MlsaPlugin* plugin) {
  static const MlsaBinding* const BINDINGS[MLSA_PROCESSORS] = {
      [MLSA_PROCESSOR_VOCODER] = &MLSA_VOCODER_BINDING,
      [MLSA_PROCESSOR_VOICE] = &MLSA_VOICE_BINDING,
  };
  return BINDINGS[plugin->family->processor];
}

static MlsaStatus start(MlsaEffect* self, const MlsaPlugin* plugin, double rate_hz, bool threaded) {
  self->plugin = plugin;
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    self->controls[id] = mlsa_plugin_row(plugin, id)->initial;
  }
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  self->processor = mlsa_processor_new(binding_of(plugin)->kind, rate_hz, plugin->channels);
  mlsa_float_mode_set(mode);
  MLSA_REQUIRE(self->processor, MLSA_NO_MEMORY);
  MLSA_REQUIRE(
      !threaded || mlsa_analysis_thread_join(&self->analysis_client, self->processor->queue),
      MLSA_NO_THREAD);
  return MLSA_OK;
}

MlsaStatus mlsa_effect_new(MlsaEffect** effect, const MlsaPlugin* plugin, double rate_hz,
                           unsigned flags) {
  MLSA_REQUIRE_HANDLE(effect);
  MLSA_REQUIRE(mlsa_is_rate(rate_hz), MLSA_BAD_RATE);
  MLSA_REQUIRE(plugin, MLSA_BAD_CHANNELS);
  MLSA_REQUIRE(flags == 0 || flags == MLSA_ANALYSIS_THREAD, MLSA_BAD_FLAGS);
  MlsaEffect* self = calloc(1, sizeof *self);
  const MlsaStatus status = self ? start(self, plugin, rate_hz, flags != 0) : MLSA_NO_MEMORY;
  if (status == MLSA_OK) {
    *effect = self;
  } else {
    mlsa_effect_free(self);
  }
  return status;
}

MlsaStatus mlsa_vocoder_new(MlsaEffect** effect, double rate_hz, int channels, unsigned flags) {
  return mlsa_effect_new(effect, mlsa_plugin_for(MLSA_PROCESSOR_VOCODER, channels), rate_hz, flags);
}

MlsaStatus mlsa_voice_new(MlsaEffect** effect, double rate_hz, int channels, unsigned flags) {
  return mlsa_effect_new(effect, mlsa_plugin_for(MLSA_PROCESSOR_VOICE, channels), rate_hz, flags);
}

void mlsa_effect_free(MlsaEffect* effect) {
  if (!effect) return;
  mlsa_analysis_thread_leave(&effect->analysis_client);
  mlsa_processor_free(effect->processor);
  free(effect);
}

MlsaStatus mlsa_effect_reset(MlsaEffect* effect) {
  MLSA_REQUIRE(effect, MLSA_NULL_POINTER);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  mlsa_processor_reset(effect->processor);
  mlsa_float_mode_set(mode);
  return MLSA_OK;
}

void mlsa_effect_set_nearest(MlsaEffect* effect, MlsaPortId id, float value) {
  effect->controls[id] = mlsa_port_conform(mlsa_plugin_row(effect->plugin, id), value);
  effect->controls_applied = false;
}

// Only the first byte of a channel message has the top bit set. Hosts often pad one of two bytes to
// three.
static bool is_midi(const unsigned char* message, size_t size) {
  enum { STATUS = 0x80, PROGRAM_CHANGE = 0xC0, PITCH_BEND = 0xE0, SYSTEM = 0xF0 };
  if (size == 0 || message[0] < STATUS) return false;
  if (message[0] >= SYSTEM) return true;
  const size_t wanted = message[0] >= PROGRAM_CHANGE && message[0] < PITCH_BEND ? 2 : 3;
  return (size == wanted || size == 3) && message[1] < STATUS && message[wanted - 1] < STATUS;
}

MlsaStatus mlsa_effect_midi(MlsaEffect* effect, const unsigned char* message, size_t size) {
  MLSA_REQUIRE(effect && message, MLSA_NULL_POINTER);
  MLSA_REQUIRE(is_midi(message, size), MLSA_BAD_MIDI);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  mlsa_processor_midi(effect->processor, message, size);
  mlsa_float_mode_set(mode);
  return MLSA_OK;
}

int mlsa_plugin_latency(const MlsaPlugin* plugin, double rate_hz, const float* controls) {
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  const int samples = binding_of(plugin)->latency(rate_hz, controls);
  mlsa_float_mode_set(mode);
  return samples;
}

size_t mlsa_effect_latency(const MlsaEffect* effect) {
  if (!effect) return 0;
  return (size_t)mlsa_plugin_latency(effect->plugin, effect->processor->rate_hz, effect->controls);
}

MlsaStatus mlsa_effect_process(MlsaEffect* effect, const float* const* in, const float* sidechain,
                               float* const* out, size_t count) {
  MLSA_REQUIRE(effect && out, MLSA_NULL_POINTER);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  MlsaProcessor* processor = effect->processor;
  MlsaBuffers buffers = {.sidechain = sidechain};
  bool finite = !sidechain || mlsa_are_finite(sidechain, count);
  for (int c = 0; c < processor->channels; ++c) {
    buffers.in[c] = in ? in[c] : NULL;
    buffers.out[c] = out[c];
    finite &= !buffers.in[c] || mlsa_are_finite(buffers.in[c], count);
  }
  if (!effect->controls_applied) binding_of(effect->plugin)->apply(processor, effect->controls);
  effect->controls_applied = true;
  mlsa_queue_begin_block(processor->queue, count);
  mlsa_processor_run(processor, &buffers, count);
  mlsa_float_mode_set(mode);
  return finite ? MLSA_OK : MLSA_NOT_FINITE;
}
