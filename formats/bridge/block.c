// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/block.h"

#include <lv2/atom/util.h>

#include "plugin/atom_io.h"

static void run(MlsaBridge* bridge, uint32_t count) {
  bridge->notify.sequence.atom = (LV2_Atom){sizeof bridge->notify - sizeof(LV2_Atom), 0};
  mlsa_instance_run(bridge->instance, count);
  LV2_ATOM_SEQUENCE_FOREACH (&bridge->notify.sequence, event) {
    if (!bridge->has_editor || event->body.type != bridge->instance->uris.view) continue;
    mlsa_ring_write(&bridge->views, &event->body, lv2_atom_total_size(&event->body));
  }
}

static void play(MlsaBridge* bridge, const MlsaHostAudio* audio, uint32_t count) {
  const MlsaChannelSet in = {bridge->plugin->channels, {bridge->in[0], bridge->in[1]}};
  const MlsaChannelSet out = {bridge->plugin->channels, {bridge->out[0], bridge->out[1]}};
  mlsa_channel_set_copy(audio->in, in, count);
  mlsa_channel_set_copy(audio->sidechain, (MlsaChannelSet){1, {bridge->sidechain}}, count);
  run(bridge, count);
  mlsa_channel_set_copy(out, audio->out, count);
}

void mlsa_block_run_until(MlsaBlock* block, uint32_t time) {
  MlsaHostAudio* audio = &block->audio;
  if (time > block->count) time = block->count;
  while (block->done < time) {
    uint32_t count = time - block->done;
    if (count > MLSA_BRIDGE_SAMPLES) count = MLSA_BRIDGE_SAMPLES;
    if (block->mode == MLSA_BLOCK_PLAYS) {
      play(block->bridge, audio, count);
    } else {
      const bool passes = block->mode == MLSA_BLOCK_PASSES;
      mlsa_channel_set_copy(passes ? audio->in : (MlsaChannelSet){0}, audio->out, count);
    }
    mlsa_host_audio_advance(audio, count);
    block->done += count;
  }
}

static void follow_editor(MlsaBlock* self) {
  MlsaBridge* bridge = self->bridge;
  for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
    const bool held = bridge->editor_keys[key];
    if (held == bridge->played_keys[key]) continue;
    bridge->played_keys[key] = held;
    mlsa_block_note(self, (MlsaNoteEvent){held ? MLSA_NOTE_ON : MLSA_NOTE_OFF, MLSA_ANY, 0, key,
                                          .amount = MLSA_USUAL_VELOCITY});
  }
  const LV2_Atom_Int watch = {{sizeof watch.body, bridge->instance->uris.watch},
                              bridge->has_editor};
  mlsa_atom_io_receive(bridge->instance, &watch.atom);
}

MlsaBlock mlsa_block_begin(MlsaBridge* bridge, MlsaHostAudio audio, uint32_t count) {
  MlsaBlock block = {bridge, MLSA_BLOCK_RESTS, audio, 0, count};
  if (!mlsa_bridge_try_enter(bridge)) return block;
  block.mode = mlsa_is_rate(bridge->rate_hz) ? MLSA_BLOCK_PLAYS : MLSA_BLOCK_PASSES;
  if (atomic_exchange(&bridge->reset, false)) mlsa_effect_reset(bridge->instance->effect);
  if (atomic_exchange(&bridge->reload, false)) {
    for (int index = 0; index < MLSA_PORT_COUNT; ++index) {
      bridge->ports[index] = bridge->values[index];
    }
  }
  follow_editor(&block);
  return block;
}

uint32_t mlsa_block_next_hop(const MlsaBlock* block) {
  if (block->mode != MLSA_BLOCK_PLAYS) return block->count;
  const MlsaClock* clock = &block->bridge->instance->effect->processor->clock;
  return block->done + (uint32_t)(clock->hop_samples - clock->position);
}

double mlsa_block_value(const MlsaBlock* block, MlsaParameter parameter) {
  if (block->mode == MLSA_BLOCK_RESTS) return mlsa_bridge_value(block->bridge, parameter);
  return mlsa_parameter_convert(parameter, block->bridge->ports[parameter.id]);
}

void mlsa_block_set(MlsaBlock* block, MlsaParameter parameter, double value) {
  MlsaBridge* bridge = block->bridge;
  const float converted = mlsa_parameter_convert(parameter, value);
  bridge->values[parameter.id] = converted;
  if (block->mode == MLSA_BLOCK_RESTS) {
    bridge->reload = true;
  } else {
    bridge->ports[parameter.id] = converted;
  }
}

// An event that is dropped may be the end of a note, so the next block ends them all.
static bool drops_event(MlsaBlock* block) {
  if (block->mode == MLSA_BLOCK_RESTS) block->bridge->reset = true;
  return block->mode == MLSA_BLOCK_RESTS;
}

void mlsa_block_midi(MlsaBlock* block, int status, int first, int second) {
  if (drops_event(block)) return;
  const uint8_t message[] = {(uint8_t)status, (uint8_t)first, (uint8_t)second};
  const bool is_system = status >= 0xF0;  // of these only System Reset is obeyed: one byte
  mlsa_effect_midi(block->bridge->instance->effect, message, is_system ? 1 : sizeof message);
}

void mlsa_block_note(MlsaBlock* block, MlsaNoteEvent event) {
  if (drops_event(block)) return;
  mlsa_processor_note(block->bridge->instance->effect->processor, event);
}

void mlsa_block_end(MlsaBlock* block) {
  MlsaBridge* bridge = block->bridge;
  mlsa_block_run_until(block, block->count);
  if (block->mode == MLSA_BLOCK_RESTS) return;
  if (block->mode == MLSA_BLOCK_PLAYS) {
    if (block->count == 0) run(bridge, 0);
    bridge->latency = (unsigned)mlsa_effect_latency(bridge->instance->effect);
  }
  mlsa_bridge_leave(bridge);
}
