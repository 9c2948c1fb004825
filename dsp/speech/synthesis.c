// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/synthesis.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/tract/band.h"
#include "dsp/voice/fundamental.h"

// Frames may be at the scale of integers, and the engines' guards expect a full scale of 1. So the
// engines run this much quieter.
static const float HEADROOM = 32768;

// Turns a sample. A pulse train needs one harmonic under half the rate.
static const float MAX_STEP = 0.45F;

// An envelope smears a room's rumble upward. So the noise of mixed excitation falls off under this,
// as WORLD's does.
static const float NOISE_CORNER_HZ = 250;

static bool needs_tract(const MlsaSpeechSynthesis* self) {
  return self->format.type->needs & MLSA_NEEDS_TRACT;
}

bool mlsa_speech_synthesis_init(MlsaSpeechSynthesis* synthesis, const MlsaSpeechFormat* format) {
  const MlsaEngine* type = format->type;
  const MlsaEngineSetup setup = {type->live_delay_hops + type->live_late_hops,
                                 .is_flat = !format->is_mixed};
  *synthesis = (MlsaSpeechSynthesis){*format,
                                     {.speed = 1},
                                     mlsa_hop_samples(format->rate_hz),
                                     setup.delay_hops,
                                     type->create(format->rate_hz, setup, 1),
                                     .alpha = NAN};
  if (!synthesis->engine ||
      (format->is_mixed && !mlsa_steady_noise_init(&synthesis->noise, format->rate_hz)) ||
      (needs_tract(synthesis) && !mlsa_tract_band_init(&synthesis->tract_band, format->rate_hz))) {
    return false;
  }
  mlsa_grid_init(&synthesis->grid, mlsa_kernels());
  mlsa_grid_widths(&synthesis->grid, format->alpha, format->rate_hz, &synthesis->widths);
  mlsa_speech_synthesis_reset(synthesis);
  return true;
}

void mlsa_speech_synthesis_destroy(MlsaSpeechSynthesis* synthesis) {
  if (synthesis->engine) synthesis->format.type->destroy(synthesis->engine);
  mlsa_steady_noise_destroy(&synthesis->noise);
  mlsa_response_destroy(&synthesis->tract_band);
}

void mlsa_speech_synthesis_reset(MlsaSpeechSynthesis* synthesis) {
  synthesis->format.type->reset(synthesis->engine);
  if (synthesis->format.is_mixed) mlsa_steady_noise_reset(&synthesis->noise);
  synthesis->started = false;
  synthesis->hops = synthesis->samples = 0;
  synthesis->fundamental = mlsa_ramp_at_rest(0);
  memset(&synthesis->params, 0, sizeof synthesis->params);
  for (int k = 0; k < MLSA_MAX_POINTS; ++k) synthesis->params.excitation.pulse[k] = 1;
}

static double frame_samples(const MlsaSpeechSynthesis* self) {
  return self->format.period / self->settings.speed;
}

size_t mlsa_speech_synthesis_max_samples(const MlsaSpeechSynthesis* synthesis, size_t frames) {
  return (size_t)((double)(frames + 1) * frame_samples(synthesis)) +
         (size_t)((synthesis->delay_hops + 1) * synthesis->hop_samples + 2);
}

size_t mlsa_speech_synthesis_due(const MlsaSpeechSynthesis* synthesis, size_t frames) {
  const double from = synthesis->started ? synthesis->times[1] + frame_samples(synthesis) : 0;
  return (size_t)(from + (double)frames * frame_samples(synthesis) + 1) -
         (size_t)synthesis->samples;
}

// c(0) is left out, since it may be too large to raise e to.
static float shape_power(const MlsaGrid* grid, const MlsaCurve* widths, MlsaCepstrum shape,
                         MlsaCurve* levels) {
  shape.c[0] = 0;
  mlsa_grid_levels(grid, &shape, shape.alpha, levels);
  return mlsa_grid_power(grid, widths, levels);
}

// The postfilter is hts_engine's. Neither it nor the formant shift changes the power.
static void edit_envelope(MlsaSpeechSynthesis* self, MlsaCepstrum* envelope) {
  const MlsaSpeechSettings* settings = &self->settings;
  const float alpha =
      mlsa_warp_alpha_for_semitones(settings->formant_semitones, self->format.alpha);
  if (alpha != self->alpha) {
    mlsa_grid_widths(&self->grid, alpha, self->format.rate_hz, &self->shifted_widths);
  }
  self->alpha = alpha;
  envelope->c[0] -= logf(HEADROOM);
  if (settings->beta == 0 && settings->formant_semitones == 0) return;

  MlsaCurve levels;
  const float before = shape_power(&self->grid, &self->widths, *envelope, &levels);
  for (int m = 2; m <= envelope->order; ++m) envelope->c[m] *= 1 + settings->beta;
  envelope->alpha = alpha;
  envelope->c[0] +=
      logf(before / shape_power(&self->grid, &self->shifted_widths, *envelope, &levels)) / 2;
}

// The nearer frame decides the voicing. F0 and the aperiodicity move only between voiced frames.
static MlsaSpeechFrame frame_at(const MlsaSpeechSynthesis* self, double time) {
  const MlsaSpeechFrame* from = &self->frames[0];
  const MlsaSpeechFrame* to = &self->frames[1];
  const float fraction = time < self->times[1]
                             ? (float)((time - self->times[0]) / (self->times[1] - self->times[0]))
                             : 1;
  MlsaSpeechFrame frame = fraction < 0.5F ? *from : *to;
  frame.envelope = from->envelope;
  mlsa_cepstrum_approach(&frame.envelope, &to->envelope, fraction);
  frame.envelope.alpha = mlsa_lerp(from->envelope.alpha, to->envelope.alpha, fraction);
  if (from->hz == 0 || to->hz == 0) return frame;
  frame.hz = mlsa_lerp(from->hz, to->hz, fraction);
  for (int band = 0; band < MLSA_MAX_APERIODIC_BANDS; ++band) {
    frame.aperiodicity_db[band] =
        mlsa_lerp(from->aperiodicity_db[band], to->aperiodicity_db[band], fraction);
  }
  return frame;
}

static void shift_shapes(MlsaSpeechSynthesis* self, const MlsaCepstrum* envelope) {
  MlsaShape* shapes = self->params.shapes;
  memmove(shapes + 1, shapes, (size_t)self->delay_hops * sizeof *shapes);
  shapes->envelope = *envelope;
  if (needs_tract(self)) {
    mlsa_tract_band_fit(&self->tract_band, &self->grid, envelope, &shapes->tract);
  }
}

// As in Voice, a raised fundamental gets the power that lies under it.
static void balance_fundamental(MlsaSpeechSynthesis* self, const MlsaCepstrum* envelope, float hz) {
  MlsaCurve levels;
  shape_power(&self->grid, &self->shifted_widths, *envelope, &levels);
  const MlsaSampledEnvelope sampled = {&self->grid, self->alpha, (float)self->format.rate_hz,
                                       &self->shifted_widths, &levels};
  mlsa_fundamentals_balance(&sampled, hz / mlsa_semitones_to_ratio(self->settings.pitch_semitones),
                            &self->fundamental, &self->params.excitation);
}

// The pulses fade in or out over the hop in which the voicing changes. The first is at its end.
static void plan_pulses(MlsaSpeechSynthesis* self, const MlsaSpeechFrame* frame) {
  MlsaMixedExcitation* excitation = &self->params.excitation;
  MlsaLine* line = excitation->lines;
  const float from_hz = self->last_hz > 0 ? self->last_hz : frame->hz;
  const float hz = frame->hz > 0 ? (from_hz + frame->hz) / 2 : from_hz;
  const float hop = (float)self->hop_samples;
  line->phase += line->step * hop;
  line->step = mlsa_min(hz / (float)self->format.rate_hz, MAX_STEP);
  if (self->last_hz == 0) line->phase = -line->step * (hop + 1);
  line->phase -= floorf(line->phase);
  mlsa_ramp_to(&line->level, frame->hz > 0 ? 1 : 0, self->hop_samples);
  line->fundamental = mlsa_ramp_at_rest(0);
  excitation->line_count = hz > 0;
  self->last_hz = frame->hz;
  if (hz > 0 && self->settings.pitch_semitones > 0) balance_fundamental(self, &frame->envelope, hz);
}

// The weights are fractions of the power, so pulses and noise together have the envelope's.
static void plan_noise(MlsaSpeechSynthesis* self, const MlsaSpeechFrame* frame) {
  MlsaMixedExcitation* excitation = &self->params.excitation;
  const int bins = mlsa_excitation_bins(self->format.rate_hz);
  const float voicing = (excitation->lines->level.from + excitation->lines->level.to) / 2;
  const bool is_steady = self->format.is_mixed && frame->hz == 0;
  excitation->noise_samples = is_steady ? mlsa_steady_noise_next(&self->noise) : NULL;
  if (self->format.is_mixed && frame->hz > 0) {
    MLSA_ALIGNED float noise[MLSA_MAX_POINTS];
    mlsa_aperiodicity_decode(frame->aperiodicity_db, self->format.rate_hz, noise);
    for (int k = 0; k < bins; ++k) excitation->pulse[k] = sqrtf(mlsa_max(1 - noise[k], 0));
  } else if (!self->format.is_mixed && excitation->noise[0] == 1 - voicing) {
    return;
  }
  const float corner = NOISE_CORNER_HZ * (float)(mlsa_excitation_fft_size(self->format.rate_hz) /
                                                 self->format.rate_hz);
  for (int k = 0; k < bins; ++k) {
    const float high_pass =
        self->format.is_mixed ? (float)(k * k) / ((float)(k * k) + corner * corner) : 1;
    excitation->noise[k] =
        sqrtf(high_pass * mlsa_max(1 - voicing * mlsa_norm(excitation->pulse[k]), 0));
  }
}

// Writes what lies before sample `end`, and returns how much that was.
static size_t render_hop(MlsaSpeechSynthesis* self, int64_t end, float* out) {
  const MlsaSpeechFrame frame = frame_at(self, (double)(++self->hops * self->hop_samples));
  shift_shapes(self, &frame.envelope);
  plan_pulses(self, &frame);
  plan_noise(self, &frame);

  float hop[MLSA_MAX_HOP];
  float* const channels[] = {hop};
  const MlsaEngine* type = self->format.type;
  type->render(self->engine, &self->params, channels);
  if (type->finish) type->finish(self->engine, (MlsaSpan){0, self->hop_samples}, channels);
  if (self->hops <= self->delay_hops) return 0;
  const int count =
      end - self->samples < self->hop_samples ? (int)(end - self->samples) : self->hop_samples;
  for (int i = 0; i < count; ++i) out[i] = HEADROOM * hop[i];
  self->samples += count;
  return (size_t)count;
}

static void start(MlsaSpeechSynthesis* self) {
  const MlsaSpeechFrame* first = &self->frames[1];
  self->started = true;
  self->times[1] = 0;
  self->last_hz = first->hz;
  self->params.excitation.lines->level = mlsa_ramp_at_rest(first->hz > 0 ? 1 : 0);
  self->params.excitation.lines->phase = nextafterf(1, 0);
  for (int i = 0; i <= self->delay_hops; ++i) shift_shapes(self, &first->envelope);
}

size_t mlsa_speech_synthesis_take(MlsaSpeechSynthesis* synthesis, const MlsaSpeechFrame* frame,
                                  float* out) {
  synthesis->frames[0] = synthesis->frames[1];
  synthesis->frames[1] = *frame;
  synthesis->times[0] = synthesis->times[1];
  synthesis->times[1] += frame_samples(synthesis);
  synthesis->frames[1].hz *= mlsa_semitones_to_ratio(synthesis->settings.pitch_semitones);
  edit_envelope(synthesis, &synthesis->frames[1].envelope);
  if (!synthesis->started) start(synthesis);
  size_t count = 0;
  while ((double)((synthesis->hops + 1) * synthesis->hop_samples) <= synthesis->times[1]) {
    count += render_hop(synthesis, INT64_MAX, out + count);
  }
  return count;
}

size_t mlsa_speech_synthesis_finish(MlsaSpeechSynthesis* synthesis, float* out) {
  const int64_t end =
      synthesis->started ? llround(synthesis->times[1] + frame_samples(synthesis)) : 0;
  size_t count = 0;
  while (synthesis->samples < end) count += render_hop(synthesis, end, out + count);
  mlsa_speech_synthesis_reset(synthesis);
  return count;
}
