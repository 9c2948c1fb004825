// The singer's own excitation, at another pitch:
//
//   input -> inverse MLSA filter -> grains for each line -> MLSA filter

#include "dsp/core/biquad.h"
#include "dsp/natural/grains.h"
#include "dsp/natural/residual.h"
#include "dsp/pitch/finder.h"
#include "dsp/stream/makeup.h"
#include "dsp/voice/engine.h"

// With Live timing the sound runs a hop ahead of its score, and 8 ms are left to choose grains in.
enum { LIVE_DELAY_HOPS = -1 };

// How far back a grain and its mark may lie, in the longest periods.
enum { PAST_PERIODS = 5 };

// A raised voice's grains are cut short, and no longer add up to zero.
static const double RUMBLE_HZ = 35;

// Moved grains gain or lose loudness. Energy that lies between two marks is shared by two grains,
// which no longer add up in phase, and a high voice's harmonics may move off its formants.
static const MlsaMakeupDesign MAKEUP = {
    .average_seconds = 0.1F, .smoothing_seconds = 0.08F, .min_gain = 0.7F, .max_gain = 2};
static const float MAX_BURST_RATIO = 10;

typedef struct {
  double rate_hz;
  int hop_samples;
  MlsaEngineTiming timing;
  MlsaTape voice;
  MlsaPeriods periods;
  MlsaResidual filters;
  MlsaTape residual;
  MlsaGrains lines[MLSA_MAX_LINES];
  MlsaMakeup makeup;
  MlsaBiquad rumble;
  MlsaRamp level;  ///< Of all lines together.
  bool all_moved;  ///< No grain of this hop was left in place.
  float restored[MLSA_MAX_HOP];
  float offset[MLSA_MAX_HOP];
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (!self) return;
  mlsa_tape_destroy(&self->voice);
  mlsa_tape_destroy(&self->residual);
  free(self);
}

static void* create(double rate_hz, MlsaEngineTiming timing) {
  Engine* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  const int hop = mlsa_hop_samples(rate_hz);
  const int lead_hops = mlsa_min_int(timing.latency / hop - 1, MLSA_MOST_RESIDUAL_HOPS);
  const int past = mlsa_samples(PAST_PERIODS / MLSA_LOWEST_PITCH_HZ, rate_hz);
  self->rate_hz = rate_hz;
  self->hop_samples = hop;
  self->timing = timing;
  mlsa_residual_init(&self->filters, rate_hz, lead_hops);
  if (!mlsa_tape_init(&self->voice, past, timing.latency) ||
      !mlsa_tape_init(&self->residual, past, (lead_hops + 1) * hop)) {
    destroy(self);
    return NULL;
  }
  return self;
}

static void reset(void* engine) {
  Engine* self = engine;
  mlsa_tape_clear(&self->voice);
  mlsa_tape_clear(&self->residual);
  mlsa_residual_reset(&self->filters);
  self->periods = (MlsaPeriods){.hop_samples = self->hop_samples};
  memset(self->lines, 0, sizeof self->lines);
  self->rumble = mlsa_biquad(MLSA_HIGH_PASS, RUMBLE_HZ, sqrt(0.5), self->rate_hz);
  self->level = mlsa_ramp_at_rest(0);
  self->all_moved = false;
  self->makeup = mlsa_makeup_start(MAKEUP);
}

static void take_voice(Engine* self, const MlsaOriginal* original) {
  const int hop = self->hop_samples;
  mlsa_tape_advance(&self->voice, hop);  // and all of its future, which a reset has cleared
  mlsa_history_read(original->centred, 0, self->voice.end, self->voice.at);
  mlsa_periods_next(&self->periods, &self->voice, original->voiced ? &original->beat : NULL,
                    self->timing.delay_hops * hop);
  float* fresh = mlsa_tape_advance(&self->residual, hop);
  memcpy(fresh, self->voice.at + self->residual.end - hop, (size_t)hop * sizeof(float));
  mlsa_residual_take(&self->filters, &original->envelope, fresh);
}

static float energy(const Engine* self, const float* hop) {
  return mlsa_kernels()->dot(hop, hop, self->hop_samples);
}

// Returns true if no grain was left in place.
static bool lay_out(Engine* self, const MlsaMixture* mixture, float* out) {
  const MlsaLine* end = mixture->lines + mixture->line_count;
  float power = 0;
  for (const MlsaLine* line = mixture->lines; line < end; ++line) {
    power += line->level.to * line->level.to;
  }
  mlsa_ramp_aim(&self->level, sqrtf(power), self->hop_samples);

  float moved[MLSA_MAX_HOP];
  memset(moved, 0, (size_t)self->hop_samples * sizeof(float));
  memset(out, 0, (size_t)self->hop_samples * sizeof(float));
  const MlsaGrainHop hop = {&self->residual, &self->periods, self->level.to, out, moved};
  for (const MlsaLine* line = mixture->lines; line < end; ++line) {
    MlsaGrains* grains = &self->lines[line->number];
    if (line->level.from == 0) *grains = (MlsaGrains){0};
    mlsa_grains_add(grains, &hop, line);
  }
  const bool all_moved = energy(self, out) == 0;
  mlsa_makeup_aim(&self->makeup, self->hop_samples);
  for (int i = 0; i < self->hop_samples; ++i) {
    out[i] +=
        mlsa_ramp_value(self->makeup.gain, i) * (float)mlsa_biquad_run(&self->rumble, moved[i]);
  }
  return all_moved;
}

// What was taken off before the analysis goes round it, so that at rest nothing at all is changed.
static void find_offset(Engine* self, const MlsaOriginal* original) {
  const int hop = self->hop_samples;
  mlsa_history_read(original->input, self->timing.latency - hop, hop, self->offset);
  mlsa_mixer_admit(self->offset, hop, self->offset);
  for (int i = 0; i < hop; ++i) self->offset[i] -= self->voice.at[i];
}

static void measure_last_hop(Engine* self) {
  if (!self->all_moved) return;
  const float level = self->level.to;
  const float gain = self->makeup.gain.to;
  const float meant = level * level * energy(self, self->voice.at);
  // A shout or a burst is capped, or it would be remembered too long.
  const float full = MLSA_NOMINAL_RMS * MLSA_NOMINAL_RMS * (float)self->hop_samples;
  const float weight = full / mlsa_max(meant, full);
  const float actual =
      mlsa_min(energy(self, self->restored) / (gain * gain), MAX_BURST_RATIO * meant);
  mlsa_makeup_learn(&self->makeup, weight * meant, weight * actual);
}

static void render(void* engine, const MlsaScore* score, float* out) {
  Engine* self = engine;
  const MlsaOriginal* original = &score->original;
  const MlsaCepstrum* wanted = &score->shapes[0].envelope;
  measure_last_hop(self);
  take_voice(self, original);
  self->all_moved = lay_out(self, &score->mixture, out);
  mlsa_residual_aim(&self->filters, wanted->alpha, wanted->c[0] - original->envelope.c[0]);
  find_offset(self, original);
}

static void finish(void* engine, MlsaSpan span, float* signal) {
  Engine* self = engine;
  mlsa_residual_restore(&self->filters, span, signal);
  memcpy(self->restored + span.start, signal, (size_t)span.count * sizeof(float));
  mlsa_ramp_add(self->level, span, self->offset + span.start, signal);
}

const MlsaEngine MLSA_NATURAL_ENGINE = {create, destroy, reset, render, finish, LIVE_DELAY_HOPS, 0};
