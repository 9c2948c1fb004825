// Mixed excitation through the MLSA filter.

#include "dsp/excitation/exciter.h"
#include "dsp/filter/guard.h"
#include "dsp/voice/engine.h"

typedef struct {
  MlsaExciter exciter;
  MlsaGuardedFilter filter;
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (self) mlsa_exciter_destroy(&self->exciter);
  free(self);
}

static void* create(double rate_hz) {
  Engine* self = mlsa_allocate(1, sizeof *self);
  if (!self || !mlsa_exciter_init(&self->exciter, rate_hz,
                                  MLSA_ENGINE_DELAY_HOPS * mlsa_hop_samples(rate_hz))) {
    destroy(self);
    return NULL;
  }
  mlsa_guarded_init(&self->filter, rate_hz, 1);
  return self;
}

static void reset(void* engine) {
  Engine* self = engine;
  mlsa_exciter_reset(&self->exciter, 0);
  mlsa_guarded_reset(&self->filter);
}

static void render(void* engine, const MlsaScore* score, float* out) {
  Engine* self = engine;
  mlsa_exciter_render(&self->exciter, &score->mixture, NULL, out);
  mlsa_guarded_aim(&self->filter, &score->shapes[MLSA_ENGINE_DELAY_HOPS].envelope);
  mlsa_guarded_process(&self->filter, (const float*[]){out}, &out, self->exciter.hop_samples);
}

const MlsaEngine MLSA_MLSA_ENGINE = {create, destroy, reset, render};
