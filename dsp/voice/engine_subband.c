// SPDX-License-Identifier: GPL-2.0-or-later
// Harmonics and noise written straight into subbands: sections 2.3, 2.4 and 3 of Nishizawa and
// Kato's paper. Nothing feeds back, so nothing can become unstable.

#include "dsp/core/overlap.h"
#include "dsp/excitation/noise.h"
#include "dsp/simd/kernels.h"
#include "dsp/subband/bank.h"
#include "dsp/voice/engine.h"

typedef struct {
  int hop_samples;
  int delay_samples;
  int fft_size;
  MlsaBank bank;
  MlsaResponse response;
  MLSA_ALIGNED float ones[MLSA_MAX_POINTS];

  MlsaNoise noise;
  MlsaOverlap output;
  int next_vector;  ///< Samples into the hop.

  MLSA_ALIGNED float amplitude[MLSA_MAX_POINTS];  ///< Of the envelope.
  float pulse_amplitude[MLSA_MAX_POINTS];         ///< With the excitation's filter.
  float complex pulse_direction[MLSA_MAX_POINTS];
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (!self) return;
  mlsa_overlap_destroy(&self->output);
  mlsa_response_destroy(&self->response);
  mlsa_bank_destroy(&self->bank);
  mlsa_free(self);
}

static void* create(double rate_hz, MlsaEngineSetup setup, int channels) {
  (void)channels;
  Engine* self = mlsa_allocate(1, sizeof *self);
  const int hop = mlsa_hop_samples(rate_hz);
  if (!self || !mlsa_bank_init(&self->bank, rate_hz) ||
      !mlsa_excitation_response_init(&self->response, rate_hz) ||
      !mlsa_overlap_init(&self->output, (2 * setup.delay_hops + 1) * hop)) {
    destroy(self);
    return NULL;
  }
  self->hop_samples = hop;
  self->delay_samples = setup.delay_hops * hop;
  self->fft_size = mlsa_excitation_fft_size(rate_hz);
  for (int k = 0; k < self->response.count; ++k) self->ones[k] = 1;
  return self;
}

static void reset(void* engine) {
  Engine* self = engine;
  self->noise = mlsa_noise_stream(0);
  self->next_vector = 0;
  mlsa_overlap_clear(&self->output);
}

static void find_spectrum(Engine* self, const MlsaSynthesisParams* params, float fraction) {
  MlsaCepstrum envelope = params->shapes[1].envelope;
  mlsa_cepstrum_approach(&envelope, &params->shapes[0].envelope, fraction);
  envelope.alpha = params->shapes[0].envelope.alpha;
  MlsaResponse* response = &self->response;
  mlsa_response_find(response, &envelope);
  mlsa_kernels()->scaled_exp(self->ones, 1, response->level, mlsa_whole_blocks(response->count),
                             self->amplitude);
  for (int k = 0; k < response->count; ++k) {
    const float complex pulse = params->excitation.pulse[k];
    self->pulse_amplitude[k] = self->amplitude[k] * sqrtf(mlsa_norm(pulse));
    self->pulse_direction[k] = mlsa_multiply(pulse, mlsa_phasor(response->turns[k]));
  }
}

// Each band gets the mean amplitude of its bins, and a random sign: white noise that does not
// flutter.
static void fill_with_noise(Engine* self, const MlsaMixedExcitation* excitation, float* vector) {
  const int bands = self->bank.bands;
  mlsa_noise_fill(&self->noise, bands, vector);
  for (int m = 0, k = 0; m < bands; ++m) {
    const int first = k;
    float sum = 0;
    for (; 2 * bands * k < (m + 1) * self->fft_size; ++k) {
      if (k < self->response.count) sum += self->amplitude[k] * excitation->noise[k];
    }
    vector[m] = copysignf(sum / (float)(k - first), vector[m]);
  }
}

static void add_harmonics(const Engine* self, const MlsaLine* line, float time, float* vector) {
  const float bins_apart = line->step * (float)self->fft_size;
  const float bands_apart = line->step * (float)(2 * self->bank.bands);
  const float room = mlsa_min((float)(self->response.count - 1) / bins_apart,
                              ((float)self->bank.bands - 0.5F) / bands_apart);
  const float complex turn = mlsa_phasor(line->phase + line->step * time);
  float complex phasor = 2 * sqrtf(line->step) * (line->level.from + line->level.step * time);
  for (int k = 1; (float)k < room - 0.01F; ++k) {
    const float bin = (float)k * bins_apart;
    phasor = mlsa_multiply(phasor, turn);
    const float extra = k == 1 ? line->fundamental.from + line->fundamental.step * time : 0;
    const float complex gain =
        (1 + extra) * mlsa_interpolate(self->pulse_amplitude, bin) *
        mlsa_unit_phasor(mlsa_interpolate_complex(self->pulse_direction, bin));
    mlsa_bank_add_sinusoid(&self->bank, (float)k * bands_apart, mlsa_multiply(phasor, gain),
                           vector);
  }
}

static void render(void* engine, const MlsaSynthesisParams* params, float* const* channels) {
  float* out = channels[0];
  Engine* self = engine;
  const MlsaMixedExcitation* excitation = &params->excitation;
  const int hop = self->hop_samples;
  const int bands = self->bank.bands;
  for (; self->next_vector < hop; self->next_vector += bands) {
    const float centre = (float)self->next_vector - 0.5F;
    float vector[MLSA_MAX_SUBBANDS];
    find_spectrum(self, params, (float)self->next_vector / (float)hop);
    fill_with_noise(self, excitation, vector);
    for (int i = 0; i < excitation->line_count; ++i) {
      add_harmonics(self, &excitation->lines[i], centre, vector);
    }
    const int start = self->delay_samples + self->next_vector - MLSA_BANK_OVERLAP / 2 * bands;
    mlsa_bank_synthesise(&self->bank, vector, self->output.samples + start);
  }
  self->next_vector -= hop;
  mlsa_overlap_take(&self->output, hop, out);
}

const MlsaEngine MLSA_SUBBAND_ENGINE = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .render = render,
    .needs = MLSA_NEEDS_EXCITATION,
    .live_delay_hops = MLSA_STUDIO_DELAY_HOPS,
};
