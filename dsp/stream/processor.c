// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/processor.h"

#include "dsp/core/memory.h"

static bool allocate(MlsaProcessor* self) {
  const MlsaProcessorKind* kind = self->kind;
  for (size_t i = 0; i < MLSA_COUNT(self->analysers); ++i) {
    self->analysers[i] = kind->new_analyser(self->rate_hz);
    if (!self->analysers[i]) return false;
  }
  self->queue =
      mlsa_queue_new(&(MlsaQueueTask){kind->request_bytes(self), kind->result_bytes, kind->analyse,
                                      self->analysers[0], self->analysers[1], self->rate_hz});
  return self->queue && mlsa_scope_init(&self->scope, self->rate_hz) && kind->init(self);
}

MlsaProcessor* mlsa_processor_new(const MlsaProcessorKind* kind, double rate_hz, int channels) {
  MlsaProcessor* self = mlsa_allocate(1, kind->bytes);
  if (!self) return NULL;
  *self = (MlsaProcessor){kind, rate_hz, channels, .clock = mlsa_clock_start(rate_hz)};
  if (!allocate(self)) {
    mlsa_processor_free(self);
    return NULL;
  }
  mlsa_processor_reset(self);
  return self;
}

void mlsa_processor_free(MlsaProcessor* processor) {
  if (!processor) return;
  processor->kind->destroy(processor);
  mlsa_scope_destroy(&processor->scope);
  mlsa_queue_free(processor->queue);
  for (size_t i = 0; i < MLSA_COUNT(processor->analysers); ++i) {
    processor->kind->free_analyser(processor->analysers[i]);
  }
  mlsa_free(processor);
}

void mlsa_processor_reset(MlsaProcessor* processor) {
  mlsa_queue_reset(processor->queue);
  processor->clock = mlsa_clock_start(processor->rate_hz);
  mlsa_mixer_reset(&processor->mixer);
  const MlsaChannels setup = mlsa_channels_setup(&processor->keyboard->channels);
  processor->kind->reset(processor);
  processor->keyboard->channels = setup;
}

static void begin_phrase(MlsaProcessor* self) {
  if (self->kind->begin_phrase) self->kind->begin_phrase(self);
}

void mlsa_processor_midi(MlsaProcessor* processor, const uint8_t* message, size_t size) {
  if (mlsa_notes_receive(processor->keyboard, message, size)) begin_phrase(processor);
}

void mlsa_processor_note(MlsaProcessor* processor, MlsaNoteEvent event) {
  if (mlsa_notes_take(processor->keyboard, event)) begin_phrase(processor);
}

void mlsa_processor_run(MlsaProcessor* processor, const MlsaBuffers* buffers, size_t count) {
  const MlsaProcessorKind* kind = processor->kind;
  MlsaBuffers rest = *buffers;
  while (count > 0) {
    if (mlsa_clock_at_hop(&processor->clock)) kind->start_hop(processor);
    if (mlsa_clock_at_request(&processor->clock)) kind->request_frame(processor);
    const MlsaSpan span = mlsa_clock_take(&processor->clock, count);
    mlsa_scope_meter_inputs(&processor->scope, &rest, span.count);
    kind->process_span(processor, &rest, span);
    mlsa_queue_advance(processor->queue, span.count);
    mlsa_buffers_advance(&rest, (size_t)span.count);
    count -= (size_t)span.count;
  }
}

void mlsa_processor_submit(MlsaProcessor* processor, int extra_hops) {
  const MlsaClock* clock = &processor->clock;
  mlsa_queue_submit(processor->queue, mlsa_clock_slack(clock) + extra_hops * clock->hop_samples);
}

void mlsa_processor_deliver(MlsaProcessor* processor, const MlsaBuffers* buffers, MlsaSpan span,
                            const float* const* dry, const float* sidechain, float* const* wet) {
  mlsa_mixer_process(&processor->mixer, span, processor->channels, dry, sidechain, wet);
  MlsaScope* scope = &processor->scope;
  const float need = processor->mixer.limiter.need;
  if (scope->watched && need < 1) {
    scope->limited_db = mlsa_max(-MLSA_DB_PER_NEPER * logf(need), scope->limited_db);
  }
  for (int channel = 0; channel < processor->channels; ++channel) {
    float* out = buffers->out[channel];
    if (out) memcpy(out, wet[channel], (size_t)span.count * sizeof(float));
    mlsa_scope_meter(scope, MLSA_METER_OUTPUT, out, span.count);
  }
}

void mlsa_processor_view(MlsaProcessor* processor, MlsaView* view) {
  *view = (MlsaView){.filter = processor->kind->filter(processor)};
  mlsa_scope_view(&processor->scope, view);
  processor->kind->view(processor, view);
}
