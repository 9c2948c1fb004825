// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's audio processor.

#include "formats/bridge/activation.h"
#include "formats/bridge/buses.h"
#include "formats/vst3/instance.h"
#include "formats/vst3/midi.h"

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, processor)
MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, requirements)

static MlsaVst3* instance(void* self) {
  return MLSA_OBJECT(MlsaVst3, processor, self);
}

static bool fits(const MlsaPlugin* plugin, bool is_input, const v3_speaker_arrangement* speakers,
                 int32_t count) {
  bool same = count == mlsa_bus_count(plugin, is_input);
  for (int i = 0; same && i < count; ++i) {
    same = __builtin_popcountll(speakers[i]) == mlsa_bus_at(plugin, is_input, i).channels;
  }
  return same;
}

// The buses are fixed. A host that is refused asks what they are.
static v3_result V3_API set_arrangements(void* self, v3_speaker_arrangement* inputs,
                                         int32_t input_count, v3_speaker_arrangement* outputs,
                                         int32_t output_count) {
  const MlsaPlugin* plugin = instance(self)->bridge.plugin;
  return fits(plugin, true, inputs, input_count) && fits(plugin, false, outputs, output_count)
             ? V3_OK
             : V3_FALSE;
}

static v3_result V3_API get_arrangement(void* self, int32_t direction, int32_t index,
                                        v3_speaker_arrangement* speakers) {
  const MlsaBus bus = mlsa_bus_at(instance(self)->bridge.plugin, direction == V3_INPUT, index);
  *speakers = bus.channels == 1 ? V3_SPEAKER_M : V3_SPEAKER_L | V3_SPEAKER_R;
  return bus.channels > 0 ? V3_OK : V3_INVALID_ARG;
}

static v3_result V3_API can_process(MLSA_UNUSED void* self, int32_t sample_size) {
  return sample_size == V3_SAMPLE_32 ? V3_OK : V3_FALSE;
}

static uint32_t V3_API get_latency(void* processor) {
  MlsaVst3* self = instance(processor);
  if (!self->active) mlsa_bridge_refresh(&self->bridge);
  const uint32_t latency = self->bridge.latency;
  self->reported_latency = latency;
  return latency;
}

static v3_result V3_API set_up(void* processor, struct v3_process_setup* setup) {
  MlsaVst3* self = instance(processor);
  if (setup->symbolic_sample_size != V3_SAMPLE_32) return V3_FALSE;
  self->rate_refused = !mlsa_bridge_set_rate(&self->bridge, setup->sample_rate);
  return self->rate_refused ? V3_FALSE : V3_OK;
}

static v3_result V3_API set_processing(MLSA_UNUSED void* self, MLSA_UNUSED v3_bool processing) {
  return V3_OK;
}

static uint32_t time_of(int32_t offset) {
  return offset > 0 ? (uint32_t)offset : 0;
}

static void take_changes(MlsaBlock* block, struct v3_param_value_queue** queue) {
  const uint32_t id = (*queue)->get_param_id(queue);
  const MlsaParameter parameter = mlsa_parameter_find(block->bridge->plugin, id);
  for (int32_t i = 0; i < (*queue)->get_point_count(queue); ++i) {
    int32_t offset = 0;
    double value = 0;
    if (MLSA_CALL(queue, get_point, i, &offset, &value) != V3_OK) continue;
    if (parameter.row) {
      mlsa_block_set(block, time_of(offset), parameter,
                     mlsa_parameter_denormalise(parameter, value));
    } else if (mlsa_vst3_midi_has(id)) {
      mlsa_vst3_midi_send(block, time_of(offset), id, value);
    }
  }
}

static void take_notes(MlsaBlock* block, struct v3_event_list** events) {
  for (int32_t i = 0; i < (int32_t)(*events)->get_event_count(events); ++i) {
    struct v3_event event = {0};
    if (MLSA_CALL(events, get_event, i, &event) != V3_OK) continue;
    const uint32_t time = time_of(event.sample_offset);
    if (event.type == V3_EVENT_NOTE_ON) {
      const struct v3_event_note_on* note = &event.note_on;
      mlsa_block_note(block, time, note->velocity > 0, note->channel, note->pitch, note->velocity);
    } else if (event.type == V3_EVENT_NOTE_OFF) {
      mlsa_block_note(block, time, false, event.note_off.channel, event.note_off.pitch, 0);
    } else if (event.type == V3_EVENT_POLY_PRESSURE) {
      const struct v3_event_poly_pressure* touch = &event.poly_pressure;
      mlsa_block_pressure(block, time, touch->channel, touch->pitch, touch->pressure);
    }
  }
}

static void send_latency(MlsaVst3* self, struct v3_param_changes** changes) {
  const uint32_t latency = self->bridge.latency;
  if (!changes || latency == self->sent_latency) return;
  v3_param_id id = mlsa_vst3_latency_id(self);
  int32_t place = 0;
  struct v3_param_value_queue** queue = MLSA_CALL(changes, add_param_data, &id, &place);
  const double value = (double)latency / MLSA_PORTS[MLSA_PORT_LATENCY].maximum;
  if (queue && MLSA_CALL(queue, add_point, 0, value, &place) == V3_OK) self->sent_latency = latency;
}

static MlsaBuffers find_buffers(const MlsaPlugin* plugin, const struct v3_process_data* data) {
  MlsaBuffers buffers = {0};
  for (int i = 0; data->inputs && i < data->num_input_buses; ++i) {
    const struct v3_audio_bus_buffers* bus = &data->inputs[i];
    mlsa_bus_connect(plugin, true, i, bus->channel_buffers_32, bus->num_channels, &buffers);
  }
  if (data->outputs && data->num_output_buses > 0) {
    struct v3_audio_bus_buffers* bus = data->outputs;
    mlsa_bus_connect(plugin, false, 0, bus->channel_buffers_32, bus->num_channels, &buffers);
    bus->channel_silence_bitset = 0;
  }
  return buffers;
}

// A host that goes on at a rate that was refused gets silence.
static v3_result refuse(MlsaBuffers buffers, uint32_t count) {
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    if (buffers.out[c]) memset(buffers.out[c], 0, count * sizeof(float));
  }
  return V3_FALSE;
}

MLSA_REALTIME static v3_result V3_API process(void* processor, struct v3_process_data* data) {
  MlsaVst3* self = instance(processor);
  if (data->symbolic_sample_size != V3_SAMPLE_32) return V3_INVALID_ARG;
  const MlsaBuffers buffers = find_buffers(self->bridge.plugin, data);
  if (self->rate_refused) return refuse(buffers, time_of(data->nframes));
  MlsaBlock block;
  mlsa_block_begin(&block, &self->bridge, buffers, time_of(data->nframes));
  struct v3_param_changes** changes = data->input_params;
  for (int32_t i = 0; changes && i < (*changes)->get_param_count(changes); ++i) {
    struct v3_param_value_queue** queue = MLSA_CALL(changes, get_param_data, i);
    if (queue) take_changes(&block, queue);
  }
  if (data->input_events) take_notes(&block, data->input_events);
  mlsa_block_end(&block);
  send_latency(self, data->output_params);
  return V3_OK;
}

// A drone, a file or a frozen voice goes on without any input.
static uint32_t V3_API get_tail(MLSA_UNUSED void* self) {
  return UINT32_MAX;
}

const struct v3_audio_processor MLSA_VST3_PROCESSOR = {
    MLSA_UNKNOWN(processor),
    .set_bus_arrangements = set_arrangements,
    .get_bus_arrangement = get_arrangement,
    .can_process_sample_size = can_process,
    .get_latency_samples = get_latency,
    .setup_processing = set_up,
    .set_processing = set_processing,
    .process = process,
    .get_tail_samples = get_tail,
};

// It needs to know nothing of the transport.
static uint32_t V3_API get_requirements(MLSA_UNUSED void* self) {
  return 0;
}

const struct v3_process_context_requirements MLSA_VST3_REQUIREMENTS = {
    MLSA_UNKNOWN(requirements), .get_process_context_requirements = get_requirements};
