// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's audio processor.

#include "formats/vst3/events.h"
#include "formats/vst3/instance.h"

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, processor)
MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, requirements)

static MlsaVst3* instance(void* self) {
  return MLSA_OBJECT(MlsaVst3, processor, self);
}

static int channels_of(v3_speaker_arrangement speakers) {
  return __builtin_popcountll(speakers);
}

// A bus that the host does not list has no channels, which only the sidechain may.
static bool fits(const MlsaPlugin* plugin, bool is_input, const v3_speaker_arrangement* speakers,
                 int32_t count) {
  const int buses = mlsa_bus_count(plugin, is_input);
  bool fine = count <= buses && (count == 0 || speakers);
  for (int i = 0; fine && i < buses; ++i) {
    const int channels = i < count ? channels_of(speakers[i]) : 0;
    fine = channels <= MLSA_MAX_CHANNELS &&
           (channels > 0 || mlsa_bus_at(plugin, is_input, i).is_sidechain);
  }
  return fine;
}

static v3_result V3_API set_arrangements(void* processor, v3_speaker_arrangement* inputs,
                                         int32_t input_count, v3_speaker_arrangement* outputs,
                                         int32_t output_count) {
  MlsaVst3* self = instance(processor);
  const MlsaPlugin* plugin = self->bridge.plugin;
  if (!fits(plugin, true, inputs, input_count) || !fits(plugin, false, outputs, output_count)) {
    return V3_FALSE;
  }
  for (int i = 0; i < mlsa_bus_count(plugin, true); ++i) {
    self->speakers[V3_INPUT][i] = i < input_count ? inputs[i] : 0;
  }
  self->speakers[V3_OUTPUT][0] = outputs[0];
  return V3_OK;
}

static v3_result V3_API get_arrangement(void* processor, int32_t direction, int32_t index,
                                        v3_speaker_arrangement* speakers) {
  const MlsaVst3* self = instance(processor);
  const bool is_input = direction == V3_INPUT;
  if (mlsa_bus_at(self->bridge.plugin, is_input, index).channels == 0) return V3_INVALID_ARG;
  *speakers = self->speakers[is_input ? V3_INPUT : V3_OUTPUT][index];
  return V3_OK;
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
  if (!mlsa_bridge_set_rate(&self->bridge, setup->sample_rate)) return V3_NOMEM;
  mlsa_bridge_refresh(&self->bridge);
  return V3_OK;
}

// Some hosts stop with this call alone.
MLSA_REALTIME static v3_result V3_API set_processing(void* self, v3_bool processing) {
  if (!processing) instance(self)->bridge.reset = true;
  return V3_OK;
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

static MlsaHostAudio find_audio(const MlsaVst3* self, const struct v3_process_data* data) {
  const MlsaPlugin* plugin = self->bridge.plugin;
  MlsaHostAudio audio = {0};
  for (int i = 0; data->inputs && i < data->num_input_buses; ++i) {
    const struct v3_audio_bus_buffers* bus = &data->inputs[i];
    if (mlsa_bus_at(plugin, true, i).is_sidechain && !self->sidechain_active) continue;
    mlsa_host_audio_connect(&audio, plugin, true, i, bus->channel_buffers_32, bus->num_channels);
  }
  if (data->outputs && data->num_output_buses > 0) {
    struct v3_audio_bus_buffers* bus = data->outputs;
    mlsa_host_audio_connect(&audio, plugin, false, 0, bus->channel_buffers_32, bus->num_channels);
    bus->channel_silence_bitset = 0;
  }
  return audio;
}

MLSA_REALTIME static v3_result V3_API process(void* processor, struct v3_process_data* data) {
  MlsaVst3* self = instance(processor);
  if (data->symbolic_sample_size != V3_SAMPLE_32) return V3_INVALID_ARG;
  MlsaBlock block = mlsa_block_begin(&self->bridge, find_audio(self, data),
                                     (uint32_t)mlsa_max_int(data->nframes, 0));
  mlsa_vst3_play_events(&block, data->input_params, data->input_events);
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
