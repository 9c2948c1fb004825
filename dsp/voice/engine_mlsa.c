// SPDX-License-Identifier: GPL-2.0-or-later
// Mixed excitation through the MLSA filter.

#include "dsp/excitation/exciter.h"
#include "dsp/filter/guard.h"
#include "dsp/voice/engine.h"

// A glottal pulse starts this many hops before its mark. With less delay than that, the pulses come
// late.
enum { OPEN_HOPS = 1 };

typedef struct {
  int delay_hops;
  MlsaExciter exciter;
  MlsaGuardedFilter filter;
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (self) mlsa_exciter_destroy(&self->exciter);
  mlsa_free(self);
}

static void* create(double rate_hz, MlsaEngineSetup setup, int channels) {
  (void)channels;
  const int delay = mlsa_max_int(setup.delay_hops, OPEN_HOPS) * mlsa_hop_samples(rate_hz);
  Engine* self = mlsa_allocate(1, sizeof *self);
  if (!self || !(setup.is_flat ? mlsa_exciter_init_flat : mlsa_exciter_init)(&self->exciter,
                                                                             rate_hz, delay)) {
    destroy(self);
    return NULL;
  }
  self->delay_hops = setup.delay_hops;
  mlsa_guarded_init(&self->filter, rate_hz, 1);
  return self;
}

static void reset(void* engine) {
  Engine* self = engine;
  mlsa_exciter_reset(&self->exciter, 0);
  mlsa_guarded_reset(&self->filter);
}

static void render(void* engine, const MlsaSynthesisParams* params, float* const* channels) {
  float* out = channels[0];
  Engine* self = engine;
  mlsa_exciter_render(&self->exciter, &params->excitation, NULL, out);
  mlsa_guarded_start_hop(&self->filter, &params->shapes[self->delay_hops].envelope);
}

static void finish(void* engine, MlsaSpan span, float* const* signal) {
  Engine* self = engine;
  mlsa_guarded_process(&self->filter, (const float* const*)signal, signal, span.count);
}

const MlsaEngine MLSA_MLSA_ENGINE = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .render = render,
    .finish = finish,
    .needs = MLSA_NEEDS_EXCITATION,
    .live_late_hops = OPEN_HOPS,
};
