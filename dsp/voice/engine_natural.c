// SPDX-License-Identifier: GPL-2.0-or-later
// The engine Natural: PSOLA on the residual of the voice.
//
//   input -> inverse MLSA filter -> grains for each line -> MLSA filter
//
// A backing singer's instance takes the residual and the pitch marks from the lead's.

#include "dsp/core/biquad.h"
#include "dsp/pitch/nccf.h"
#include "dsp/psola/grains.h"
#include "dsp/psola/residual.h"
#include "dsp/stream/makeup.h"
#include "dsp/stream/sanitise.h"
#include "dsp/voice/engine.h"

// With Live timing the output is one hop newer than its parameters. That leaves 8 ms of look-ahead
// for choosing grains.
enum { LIVE_DELAY_HOPS = -1 };

// How far back a grain and its mark may lie, in the longest periods.
enum { PAST_PERIODS = 5 };

// A high-pass filter removes the DC of a raised voice, whose shortened grains do not sum to zero.
static const double RUMBLE_HZ = 35;

// Moved grains gain or lose loudness. Energy that lies between two marks is shared by two grains,
// which no longer add up in phase, and a high voice's harmonics may move off its formants. A
// falsetto, which is mostly fundamental, loses up to 10 dB, and so may one soft syllable.
static const MlsaMakeupDesign MAKEUP = {
    .average_seconds = 0.03F, .smoothing_seconds = 0.03F, .min_gain = 0.7F, .max_gain = 3};

static const float TINY_ENERGY = 1e-20F;

typedef float Hop[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];

typedef struct {
  double rate_hz;
  int channels;
  int hop_samples;
  MlsaEngineSetup setup;
  MlsaSlidingBuffer voice;  ///< In mono. Its marks serve both channels.
  MlsaPitchMarks pitch_marks;
  MlsaResidual filters;
  MlsaSlidingBuffer residuals[MLSA_MAX_CHANNELS];
  MlsaGrains lines[MLSA_MAX_LINES];
  MlsaMakeup makeups[MLSA_MAX_CHANNELS];
  MlsaBiquad rumble[MLSA_MAX_CHANNELS];
  MlsaRamp level;                           ///< Of all lines together.
  bool all_moved;                           ///< No grain of this hop was left in place.
  float voice_energy;                       ///< Of this hop, in a channel.
  float meant_energies[MLSA_MAX_CHANNELS];  ///< Of this hop.
  Hop restored;
  Hop offset;
} Engine;

static void destroy(void* engine) {
  Engine* self = engine;
  if (!self) return;
  mlsa_sliding_buffer_destroy(&self->voice);
  for (int c = 0; c < self->channels; ++c) mlsa_sliding_buffer_destroy(&self->residuals[c]);
  mlsa_free(self);
}

static void* create(double rate_hz, MlsaEngineSetup setup, int channels) {
  Engine* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  const int hop = mlsa_hop_samples(rate_hz);
  const int lead_hops = setup.has_leader
                            ? MLSA_MAX_RESIDUAL_HOPS
                            : mlsa_min_int(setup.latency / hop - 1, MLSA_MAX_RESIDUAL_HOPS);
  const int past = mlsa_samples(PAST_PERIODS / MLSA_LOWEST_PITCH_HZ, rate_hz);
  self->rate_hz = rate_hz;
  self->channels = channels;
  self->hop_samples = hop;
  self->setup = setup;
  mlsa_residual_init(&self->filters, rate_hz, lead_hops, channels);
  bool complete =
      mlsa_sliding_buffer_init(&self->voice, setup.has_leader ? 1 : past, setup.latency);
  for (int c = 0; c < channels; ++c) {
    complete &= mlsa_sliding_buffer_init(&self->residuals[c], past, (lead_hops + 1) * hop);
  }
  if (complete) return self;
  destroy(self);
  return NULL;
}

static void reset(void* engine) {
  Engine* self = engine;
  mlsa_sliding_buffer_clear(&self->voice);
  for (int c = 0; c < self->channels; ++c) {
    mlsa_sliding_buffer_clear(&self->residuals[c]);
    self->makeups[c] = mlsa_makeup_start(MAKEUP);
    self->rumble[c] = mlsa_biquad(MLSA_HIGH_PASS, RUMBLE_HZ, sqrt(0.5), self->rate_hz);
  }
  mlsa_residual_reset(&self->filters);
  self->pitch_marks = (MlsaPitchMarks){.hop_samples = self->hop_samples};
  memset(self->lines, 0, sizeof self->lines);
  self->level = mlsa_ramp_at_rest(0);
  self->all_moved = false;
}

static void take_voice(Engine* self, const MlsaInputVoice* voice) {
  const int hop = self->hop_samples;
  mlsa_sliding_buffer_advance(&self->voice,
                              hop);  // all of the look-ahead is read again, since a reset clears it
  mlsa_delay_line_read(voice->mono, 0, self->voice.end, self->voice.at);
  mlsa_pitch_marks_next(&self->pitch_marks, &self->voice, voice->voiced ? &voice->pll : NULL,
                        self->setup.delay_hops * hop);
  float* fresh[MLSA_MAX_CHANNELS];
  for (int c = 0; c < self->channels; ++c) {
    fresh[c] = mlsa_sliding_buffer_advance(&self->residuals[c], hop);
    mlsa_delay_line_read(&voice->centred[c], self->voice.end - self->residuals[c].end, hop,
                         fresh[c]);
  }
  mlsa_residual_take(&self->filters, &voice->envelope, fresh);
}

static void take_from_leader(Engine* self, const MlsaInputVoice* voice) {
  const Engine* leader = voice->leader;
  const int hop = self->hop_samples;
  self->pitch_marks = leader->pitch_marks;
  self->residuals->end = leader->residuals->end;
  float* fresh = mlsa_sliding_buffer_advance(self->residuals, hop);
  memset(fresh, 0, (size_t)hop * sizeof(float));
  for (int c = 0; c < leader->channels; ++c) {
    const MlsaRamp gain = leader->channels > 1 ? voice->image->downmix[c] : mlsa_ramp_at_rest(1);
    mlsa_ramp_add(gain, (MlsaSpan){0, hop},
                  leader->residuals[c].at + leader->residuals[c].end - hop, fresh);
  }
  mlsa_residual_follow(&self->filters, &leader->filters);
}

static float energy(const Engine* self, const float* hop) {
  return mlsa_kernels()->dot(hop, hop, self->hop_samples);
}

static void clear(const Engine* self, float* const* hop) {
  memset(hop[0], 0, (size_t)self->hop_samples * sizeof(float));
  if (self->channels > 1) memset(hop[1], 0, (size_t)self->hop_samples * sizeof(float));
}

// Only moved grains are panned, so consonants stay where they were. The further a line is panned,
// the more it is taken from the mix of both sides, so that it sounds even where the voice is
// absent.
static void add_panned(const Engine* self, MlsaGrains* grains, MlsaGrainHop hop,
                       const MlsaLine* line, const MlsaStereoImage* image) {
  Hop own;
  float* const* sum = hop.moved;
  hop.moved = (float*[]){own[0], own[1]};
  clear(self, hop.moved);
  mlsa_grains_add(grains, &hop, line);
  for (int i = 0; i < self->hop_samples; ++i) {
    const float pan = mlsa_ramp_value(line->pan, i);
    const float mixed = image->downmix[0].to * own[0][i] + image->downmix[1].to * own[1][i];
    for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
      sum[c][i] += mlsa_image_pan_gain(1, pan, c) * mlsa_lerp(own[c][i], mixed, fabsf(pan));
    }
  }
}

static void lay_out(Engine* self, const MlsaSynthesisParams* params, float* const* out) {
  const MlsaLine* first = params->excitation.lines;
  const MlsaLine* end = first + params->excitation.line_count;
  float power = 0;
  for (const MlsaLine* line = first; line < end; ++line) power += line->level.to * line->level.to;
  mlsa_ramp_to(&self->level, sqrtf(power), self->hop_samples);

  Hop moved;
  const MlsaGrainHop hop = {self->channels,
                            self->residuals,
                            &self->pitch_marks,
                            self->level.to,
                            out,
                            (float*[]){moved[0], moved[1]}};
  clear(self, hop.moved);
  clear(self, out);
  for (const MlsaLine* line = first; line < end; ++line) {
    MlsaGrains* grains = &self->lines[line->number];
    if (line->level.from == 0) *grains = (MlsaGrains){0};
    if (mlsa_ramp_rests_at(line->pan, 0)) {
      mlsa_grains_add(grains, &hop, line);
    } else {
      add_panned(self, grains, hop, line, params->voice.image);
    }
  }
  self->all_moved = energy(self, out[0]) + energy(self, out[self->channels - 1]) == 0;
  for (int c = 0; c < self->channels; ++c) {
    mlsa_makeup_start_hop(&self->makeups[c], self->hop_samples);
    for (int i = 0; i < self->hop_samples; ++i) {
      out[c][i] += mlsa_ramp_value(self->makeups[c].gain, i) *
                   (float)mlsa_biquad_run(&self->rumble[c], moved[c][i]);
    }
  }
}

static void find_meant_energies(Engine* self, const MlsaMixedExcitation* excitation,
                                const float* energies) {
  const float mean = (energies[0] + energies[self->channels - 1]) / 2 + TINY_ENERGY;
  self->voice_energy = mean;
  for (int c = 0; c < self->channels; ++c) {
    self->meant_energies[c] = 0;
    for (const MlsaLine* line = excitation->lines;
         line < excitation->lines + excitation->line_count; ++line) {
      const float gain =
          line->level.to * mlsa_image_pan_gain(sqrtf(energies[c] / mean), line->pan.to, c);
      self->meant_energies[c] += gain * gain * mean;
    }
  }
}

// The DC offset that was removed before the analysis is added back afterwards, so that the engine
// is transparent at rest.
static void find_offset(Engine* self, const MlsaSynthesisParams* params) {
  const MlsaInputVoice* voice = &params->voice;
  float energies[MLSA_MAX_CHANNELS] = {0};
  const int hop = self->hop_samples;
  Hop centred;
  for (int c = 0; c < self->channels; ++c) {
    mlsa_delay_line_read(&voice->centred[c], self->setup.latency - hop, hop, centred[c]);
    mlsa_delay_line_read(&voice->input[c], self->setup.latency - hop, hop, self->offset[c]);
    mlsa_sanitise(self->offset[c], hop, self->offset[c]);
    for (int i = 0; i < hop; ++i) self->offset[c][i] -= centred[c][i];
    if (voice->frozen) memset(self->offset[c], 0, sizeof self->offset[c]);
    energies[c] = energy(self, centred[c]);
  }
  find_meant_energies(self, &params->excitation, energies);
}

static void measure_last_hop(Engine* self) {
  for (int c = 0; self->all_moved && c < self->channels; ++c) {
    const float gain = self->makeups[c].gain.to;
    mlsa_makeup_learn(&self->makeups[c], self->meant_energies[c],
                      energy(self, self->restored[c]) / (gain * gain), self->hop_samples);
  }
}

static void render(void* engine, const MlsaSynthesisParams* params, float* const* out) {
  Engine* self = engine;
  const MlsaInputVoice* voice = &params->voice;
  const MlsaCepstrum* wanted = &params->shapes[0].envelope;
  measure_last_hop(self);
  (self->setup.has_leader ? take_from_leader : take_voice)(self, voice);
  lay_out(self, params, out);
  mlsa_residual_start_hop(&self->filters, wanted->alpha, wanted->c[0] - voice->envelope.c[0]);
  if (self->setup.has_leader) {
    find_meant_energies(self, &params->excitation, &((const Engine*)voice->leader)->voice_energy);
  } else {
    find_offset(self, params);
  }
}

static void finish(void* engine, MlsaSpan span, float* const* signal) {
  Engine* self = engine;
  mlsa_residual_restore(&self->filters, span, signal);
  for (int c = 0; c < self->channels; ++c) {
    memcpy(self->restored[c] + span.start, signal[c], (size_t)span.count * sizeof(float));
    mlsa_ramp_add(self->level, span, self->offset[c] + span.start, signal[c]);
  }
}

const MlsaEngine MLSA_NATURAL_ENGINE = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .render = render,
    .finish = finish,
    .needs = MLSA_NEEDS_RESIDUAL,
    .live_delay_hops = LIVE_DELAY_HOPS,
    .has_stereo = true,
};
