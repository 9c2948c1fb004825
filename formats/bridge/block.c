// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/block.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

static void connect(const MlsaBridge* bridge, MlsaPortId id, const float* buffer) {
  const int index = mlsa_plugin_index(bridge->plugin, id);
  const MlsaGuest* guest = bridge->guest;
  if (index >= 0) guest->descriptor->connect_port(guest->handle, (uint32_t)index, (void*)buffer);
}

static void connect_audio(const MlsaBridge* bridge, const MlsaBuffers* buffers) {
  const bool mono = bridge->plugin->channels == 1;
  connect(bridge, mono ? MLSA_PORT_IN : MLSA_PORT_IN_L, buffers->in[0]);
  connect(bridge, MLSA_PORT_IN_R, buffers->in[1]);
  connect(bridge, MLSA_PORT_SIDECHAIN, buffers->sidechain);
  connect(bridge, mono ? MLSA_PORT_OUT : MLSA_PORT_OUT_L, buffers->out[0]);
  connect(bridge, MLSA_PORT_OUT_R, buffers->out[1]);
}

static void run_until(MlsaBlock* self, uint32_t time) {
  MlsaBridge* bridge = self->bridge;
  connect_audio(bridge, &self->rest);
  bridge->notify.sequence.atom = (LV2_Atom){sizeof bridge->notify - sizeof(LV2_Atom), 0};
  bridge->guest->descriptor->run(bridge->guest->handle, time - self->done);
  mlsa_buffers_advance(&self->rest, time - self->done);
  self->done = time;
  lv2_atom_sequence_clear(&bridge->control.sequence);
  LV2_ATOM_SEQUENCE_FOREACH (&bridge->notify.sequence, event) {
    if (!bridge->has_editor) break;
    mlsa_ring_write(&bridge->to_editor, &event->body, lv2_atom_total_size(&event->body));
  }
}

// The plugin takes it at the start of the next run.
static void send(MlsaBlock* self, const LV2_Atom_Event* event) {
  MlsaAtomPort* port = &self->bridge->control;
  if (port->sequence.atom.size + sizeof *event + event->body.size + sizeof(uint64_t) >
      sizeof *port - sizeof(LV2_Atom)) {
    run_until(self, self->done);
  }
  lv2_atom_sequence_append_event(&port->sequence, sizeof *port - sizeof(LV2_Atom), event);
}

static void play_events(MlsaBlock* self) {
  MlsaBridge* bridge = self->bridge;
  for (const MlsaBlockEvent* event = self->events; event < self->events + self->event_count;
       ++event) {
    if (event->time > self->done) run_until(self, event->time);
    if (event->index >= 0) {
      bridge->values[event->index] = bridge->ports[event->index] = event->value;
      continue;
    }
    const struct {
      LV2_Atom_Event event;
      uint8_t bytes[3];
    } message = {{.body = {sizeof message.bytes, bridge->uris.midi_event}},
                 {event->midi[0], event->midi[1], event->midi[2]}};
    send(self, &message.event);
  }
  self->event_count = 0;
}

void mlsa_block_begin(MlsaBlock* block, MlsaBridge* bridge, MlsaBuffers buffers, uint32_t count) {
  block->bridge = bridge;
  block->rest = buffers;
  block->done = 0;
  block->count = count;
  block->event_count = 0;
  if (atomic_exchange(&bridge->reload, false)) {
    for (int index = 0; index < MLSA_PORT_COUNT; ++index) {
      bridge->ports[index] = bridge->values[index];
    }
  }
  union {
    LV2_Atom_Event event;
    uint8_t bytes[sizeof(LV2_Atom_Event) + MLSA_MAX_MESSAGE_BYTES];
  } message;
  message.event.time.frames = 0;
  while (mlsa_ring_read(&bridge->to_plugin, message.bytes + offsetof(LV2_Atom_Event, body)) > 0) {
    send(block, &message.event);
  }
}

static void add(MlsaBlock* self, MlsaBlockEvent event) {
  if (self->event_count == MLSA_BLOCK_EVENTS) play_events(self);
  if (event.time > self->count) event.time = self->count;
  int place = self->event_count++;
  for (; place > 0 && self->events[place - 1].time > event.time; --place) {
    self->events[place] = self->events[place - 1];
  }
  self->events[place] = event;
}

void mlsa_block_set(MlsaBlock* block, uint32_t time, MlsaParameter parameter, double value) {
  add(block,
      (MlsaBlockEvent){time, (int)parameter.id, .value = mlsa_parameter_convert(parameter, value)});
}

void mlsa_block_midi(MlsaBlock* block, uint32_t time, int status, int first, int second) {
  add(block,
      (MlsaBlockEvent){time, -1, .midi = {(uint8_t)status, (uint8_t)first, (uint8_t)second}});
}

static void add_for_key(MlsaBlock* self, uint32_t time, int kind, int channel, int key, int least,
                        double amount) {
  enum { MAX_DATA = MLSA_MIDI_MAX_DATA };
  if (channel < 0 || channel >= MLSA_MIDI_CHANNELS || key < 0 || key > MAX_DATA) return;
  mlsa_block_midi(self, time, kind + channel, key,
                  (int)lroundf(mlsa_clamp((float)amount * MAX_DATA, (float)least, MAX_DATA)));
}

void mlsa_block_note(MlsaBlock* block, uint32_t time, bool on, int channel, int key,
                     double velocity) {
  add_for_key(block, time, on ? LV2_MIDI_MSG_NOTE_ON : LV2_MIDI_MSG_NOTE_OFF, channel, key, 1,
              velocity);
}

void mlsa_block_pressure(MlsaBlock* block, uint32_t time, int channel, int key, double pressure) {
  add_for_key(block, time, LV2_MIDI_MSG_NOTE_PRESSURE, channel, key, 0, pressure);
}

void mlsa_block_end(MlsaBlock* block) {
  MlsaBridge* bridge = block->bridge;
  play_events(block);
  run_until(block, block->count);
  bridge->latency = (unsigned)bridge->ports[mlsa_plugin_index(bridge->plugin, MLSA_PORT_LATENCY)];
}
