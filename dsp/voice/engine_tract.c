// SPDX-License-Identifier: GPL-2.0-or-later
// Mixed excitation through the vocal tract model, at its reduced rate. Above the tract's band the
// excitation takes the envelope's level directly, so that the voice is not dull.

#include "dsp/core/kaiser.h"
#include "dsp/excitation/exciter.h"
#include "dsp/tract/band.h"
#include "dsp/voice/engine.h"

// The crossover between the two bands, as fractions of the tract's Nyquist frequency. The rest is
// the transition band of the interpolation filter.
static const float CROSSING_FROM = 0.72F;
static const float CROSSING_TO = 0.86F;
enum { REACH = 16, MAX_DECIMATION = MLSA_MAX_RATE_HZ / 10000 };
static const double KAISER_BETA = 7;

static const float MAX_WAVE = 1e6F;
static const float TINY_POWER = 1e-30F;

typedef struct {
  int hop_samples;
  int delay_hops;
  int decimation;
  MlsaGrid grid;
  MlsaResponse band;
  MlsaResponse whole;
  float low_gains[MLSA_MAX_POINTS];
  MLSA_ALIGNED float high_gains[MLSA_MAX_POINTS];
  MlsaCurve weights;  ///< How much of each point of the band is heard.
  float interpolator[2 * REACH * MAX_DECIMATION];

  MlsaExciter low;
  MlsaExciter high;
  MlsaTractState state;
  MlsaTract tract;
  float gain;
  MlsaCurve excess;  ///< The tract's power over the envelope's, through the band.
  MlsaRamp fundamentals[MLSA_MAX_LINES];
  int next_sample;  ///< Of the tract's, in samples into the hop.
  MlsaOverlap output;
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (!self) return;
  mlsa_overlap_destroy(&self->output);
  mlsa_exciter_destroy(&self->high);
  mlsa_exciter_destroy(&self->low);
  mlsa_response_destroy(&self->whole);
  mlsa_response_destroy(&self->band);
  mlsa_free(self);
}

static float fraction_above(float place) {
  return mlsa_smoothstep(place, CROSSING_FROM, CROSSING_TO);
}

static void design(Engine* self) {
  const int reach = REACH * self->decimation;
  for (int i = 0; i < 2 * reach; ++i) {
    self->interpolator[i] =
        (float)(self->decimation *
                mlsa_kaiser_lowpass(i - reach, 0.5 / self->decimation, reach, KAISER_BETA));
  }
  for (int k = 0; k < self->whole.count; ++k) {
    const float above = fraction_above((float)(k * self->whole.step * self->decimation / MLSA_PI));
    self->low_gains[k] = sqrtf(1 - above);
    self->high_gains[k] = sqrtf(above);
  }
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    self->weights.at[i] = 1 - fraction_above((float)i / MLSA_GRID_POINTS);
  }
}

static void* create(double rate_hz, MlsaEngineSetup setup, int channels) {
  (void)channels;
  Engine* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->hop_samples = mlsa_hop_samples(rate_hz);
  self->decimation = mlsa_tract_decimation(rate_hz);
  self->delay_hops = setup.delay_hops;
  const int delay = setup.delay_hops * self->hop_samples;
  const int reach = REACH * self->decimation;
  if (!mlsa_tract_band_init(&self->band, rate_hz) ||
      !mlsa_excitation_response_init(&self->whole, rate_hz) ||
      !mlsa_exciter_init(&self->low, rate_hz, delay - reach) ||
      !mlsa_exciter_init(&self->high, rate_hz, delay) ||
      !mlsa_overlap_init(&self->output, self->hop_samples + 2 * reach)) {
    destroy(self);
    return NULL;
  }
  mlsa_grid_init(&self->grid, mlsa_kernels());
  design(self);
  return self;
}

static void reset(void* engine) {
  Engine* self = engine;
  mlsa_exciter_reset(&self->low, 0);
  mlsa_exciter_reset(&self->high, 1);
  mlsa_overlap_clear(&self->output);
  self->state = (MlsaTractState){{0}, {0}};
  self->tract = (MlsaTract){{0}};
  self->gain = 0;
  self->excess = self->grid.ones;
  memset(self->fundamentals, 0, sizeof self->fundamentals);
  self->next_sample = 0;
}

// The gain that gives the tract the power of the envelope, at any `nasality` and `loss`.
static float find_gain(Engine* self, const MlsaShape* shape) {
  MlsaCurve wanted;
  MlsaCurve got;
  MlsaPoleZero polynomials;
  mlsa_tract_band_power(&self->band, &self->grid, &shape->envelope, &wanted);
  mlsa_tract_polynomials(&shape->tract, &polynomials);
  mlsa_pole_zero_power(&self->grid, &polynomials, &got);
  const float power = self->grid.kernels->dot(wanted.at, self->weights.at, MLSA_GRID_POINTS) /
                      self->grid.kernels->dot(got.at, self->weights.at, MLSA_GRID_POINTS);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    self->excess.at[i] = power * got.at[i] / (wanted.at[i] + TINY_POWER);
  }
  return sqrtf(power);
}

static void blend(MlsaTract* tract, const MlsaTract* to, float fraction) {
  for (int i = 0; i < MLSA_TRACT_PARAMETERS; ++i) {
    tract->at[i] = mlsa_lerp(tract->at[i], to->at[i], fraction);
  }
}

// The tract runs ahead of the output by the interpolator's reach.
static MlsaShape shape_ahead(const Engine* self, const MlsaSynthesisParams* params) {
  const float lead = (float)(REACH * self->decimation) / (float)self->hop_samples;
  const MlsaShape* next = &params->shapes[self->delay_hops - 1];
  MlsaShape shape = next[1];
  mlsa_cepstrum_approach(&shape.envelope, &next->envelope, lead);
  blend(&shape.tract, &next->tract, lead);
  return shape;
}

static void run_tract(Engine* self, const MlsaShape* to, const float* excitation) {
  const float gain = find_gain(self, to);
  for (; self->next_sample < self->hop_samples; self->next_sample += self->decimation) {
    const float fraction = (float)self->next_sample / (float)self->hop_samples;
    MlsaTract tract = self->tract;
    blend(&tract, &to->tract, fraction);
    const float in = mlsa_lerp(self->gain, gain, fraction) * excitation[self->next_sample];
    const float wave = mlsa_tract_run(&tract, &self->state, in);
    float* sum = self->output.samples + self->next_sample;
    for (int i = 0; i < 2 * REACH * self->decimation; ++i) sum[i] += wave * self->interpolator[i];
  }
  self->next_sample -= self->hop_samples;
  self->tract = to->tract;
  self->gain = gain;
}

// The tract has shallower valleys than the envelope, so a raised fundamental needs less extra gain
// in it.
static void ease_fundamentals(Engine* self, MlsaMixedExcitation* excitation) {
  for (MlsaLine* line = excitation->lines; line < excitation->lines + excitation->line_count;
       ++line) {
    const float place =
        mlsa_clamp(2 * line->step * (float)(self->decimation * MLSA_GRID_POINTS) - 0.5F, 0,
                   MLSA_GRID_POINTS - 2);
    const float excess = sqrtf(mlsa_max(mlsa_interpolate(self->excess.at, place), 1));
    MlsaRamp* ramp = &self->fundamentals[line->number];
    mlsa_ramp_to(ramp, mlsa_max((1 + line->fundamental.to) / excess - 1, 0), self->hop_samples);
    line->fundamental = *ramp;
  }
}

static void render(void* engine, const MlsaSynthesisParams* params, float* const* channels) {
  float* out = channels[0];
  Engine* self = engine;
  if (!(fabsf(self->state.open[0]) < MAX_WAVE)) {
    reset(self);  // a moving lattice is not sure to be stable
  }
  float part[MLSA_MAX_HOP];
  MlsaMixedExcitation eased = params->excitation;
  ease_fundamentals(self, &eased);
  mlsa_exciter_render(&self->low, &eased, self->low_gains, part);
  const MlsaShape shape = shape_ahead(self, params);
  run_tract(self, &shape, part);
  mlsa_overlap_take(&self->output, self->hop_samples, out);

  MLSA_ALIGNED float gains[MLSA_MAX_POINTS];
  mlsa_response_find(&self->whole, &params->shapes[0].envelope);
  self->grid.kernels->scaled_exp(self->high_gains, 1, self->whole.level,
                                 mlsa_whole_blocks(self->whole.count), gains);
  mlsa_exciter_render(&self->high, &params->excitation, gains, part);
  for (int i = 0; i < self->hop_samples; ++i) out[i] += part[i];
}

const MlsaEngine MLSA_TRACT_ENGINE = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .render = render,
    .needs = (unsigned)MLSA_NEEDS_EXCITATION | MLSA_NEEDS_TRACT,
    .live_delay_hops = 2,
};
