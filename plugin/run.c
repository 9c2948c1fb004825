// SPDX-License-Identifier: GPL-2.0-or-later
// The audio thread's way through a block.

#include "dsp/core/float_mode.h"
#include "plugin/atom_io.h"
#include "plugin/events.h"

MLSA_REALTIME static void read_controls(MlsaInstance* self) {
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
    const float* port = self->ports[id];
    if (!port || MLSA_PORTS[id].kind != MLSA_CONTROL_IN || *port == self->controls[id]) continue;
    self->controls[id] = *port;
    mlsa_effect_set_nearest(self->effect, (MlsaPortId)id, *port);
  }
}

MLSA_REALTIME static MlsaBuffers audio_buffers(const MlsaInstance* self) {
  void* const* ports = self->ports;
  const bool mono = self->plugin->channels == 1;
  return (MlsaBuffers){
      .in = {ports[mono ? MLSA_PORT_IN : MLSA_PORT_IN_L], ports[MLSA_PORT_IN_R]},
      .sidechain = ports[MLSA_PORT_SIDECHAIN],
      .out = {ports[mono ? MLSA_PORT_OUT : MLSA_PORT_OUT_L], ports[MLSA_PORT_OUT_R]},
  };
}

MLSA_REALTIME static void process(MlsaInstance* self, MlsaBuffers* buffers, uint32_t count) {
  mlsa_effect_process(self->effect, buffers->in, buffers->sidechain, buffers->out, count);
  mlsa_buffers_advance(buffers, count);
}

// Processes up to each event's time stamp, and then takes the event.
MLSA_REALTIME static void play(MlsaInstance* self, uint32_t count) {
  MlsaBuffers buffers = audio_buffers(self);
  MlsaEvents events = mlsa_events_begin(self->has_atoms ? self->ports[MLSA_PORT_CONTROL] : NULL);
  uint32_t done = 0;
  for (const LV2_Atom_Event* event; (event = mlsa_events_next(&events));) {
    if (event->time.frames > done) {
      const uint32_t until = event->time.frames < count ? (uint32_t)event->time.frames : count;
      process(self, &buffers, until - done);
      done = until;
    }
    if (event->body.type == self->uris.midi_event) {
      mlsa_effect_midi(self->effect, (const uint8_t*)(event + 1), event->body.size);
    } else {
      mlsa_atom_io_receive(self, &event->body);
    }
  }
  process(self, &buffers, count - done);
}

MLSA_REALTIME static void write_controls(MlsaInstance* self) {
  float* latency = self->ports[MLSA_PORT_LATENCY];
  float* fraction = self->ports[MLSA_PORT_WORKER_SHARE];
  if (latency) *latency = (float)mlsa_effect_latency(self->effect);
  if (fraction) *fraction = 100 * mlsa_queue_thread_fraction(self->effect->processor->queue);
}

void mlsa_instance_run(LV2_Handle handle, uint32_t count) {
  MlsaInstance* self = handle;
  const MlsaFloatMode host_mode = mlsa_float_mode_enter();
  read_controls(self);
  mlsa_atom_io_collect_file(self);
  mlsa_queue_begin_block(self->effect->processor->queue, count);
  play(self, count);
  write_controls(self);
  mlsa_atom_io_send(self, count);
  mlsa_float_mode_set(host_mode);
}
