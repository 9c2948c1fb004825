// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/control.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/voice/fundamental.h"

enum { IDLE_HOPS = MLSA_HOPS_PER_SECOND / 4 };

// Noise fades out under this frequency. The envelope is flat below F0, so noise there would rumble.
static const float BREATH_BOTTOM_HZ = 200;

// The tract's parameters when `nasality` and `loss` are at their limits.
static const float MAX_SIGMA = 0.7F;
static const float MAX_LOSS_FACTOR = 0.97F;

// How much more the cavity opens at either end of `loss`, so that it is heard on any sound.
static const float SIGMA_FOR_LOSS = 0.3F;

void mlsa_voice_control_init(MlsaVoiceControl* control, double rate_hz,
                             const MlsaInputVoice* voice) {
  memset(control, 0, sizeof *control);
  control->params.voice = *voice;
  control->rate_hz = (float)rate_hz;
  control->bins = mlsa_excitation_bins(rate_hz);
  control->bin_hz = (float)rate_hz / (float)mlsa_excitation_fft_size(rate_hz);
  control->silent_hops = IDLE_HOPS;
  control->heard.envelope.alpha = mlsa_warp_rest_alpha(rate_hz);
  mlsa_grid_init(&control->grid, mlsa_kernels());
  mlsa_grid_widths(&control->grid, control->heard.envelope.alpha, rate_hz, &control->rest_widths);
  control->pll = mlsa_pitch_pll_start(rate_hz, MLSA_MONOTONE_HZ);
  mlsa_melody_init(&control->melody, rate_hz);
}

static void move_controls(MlsaVoiceControl* self, const MlsaVoiceSettings* settings, bool jump) {
  const float before = self->alpha.value;
  mlsa_smooth(&self->alpha, mlsa_warp_control_alpha(settings->alpha, false, self->rate_hz), jump);
  if (jump || self->alpha.value != before) {
    mlsa_grid_widths(&self->grid, self->alpha.value, self->rate_hz, &self->widths);
  }
  mlsa_smooth(&self->breath, settings->breath, jump);
  mlsa_smooth(&self->phase, settings->phase, jump);
  mlsa_smooth(&self->nasality, settings->nasality, jump);
  mlsa_smooth(&self->loss, settings->loss, jump);
}

static void take_frame(MlsaVoiceControl* self, const MlsaVoiceSettings* settings, bool excites,
                       const MlsaVoiceFrame* frame) {
  mlsa_pitch_track(&self->track, &frame->candidates, 1);
  mlsa_pitch_pll_next(&self->pll, frame);
  if (excites) {
    mlsa_glottis_update(&self->glottis, frame->has_phase ? &frame->phase : NULL,
                        self->pll.outlier_seconds, self->pll.hz, self->phase.value,
                        settings->timing == MLSA_VOICE_LIVE);
  }
  self->silent_hops = frame->silent ? mlsa_min_int(self->silent_hops + 1, IDLE_HOPS) : 0;
  if (!frame->silent) self->heard.envelope = frame->envelope;
  if (frame->has_tract) self->heard.tract = frame->tract;
}

// From `value` at 0, to `low` at -1 and `high` at 1.
static float bipolar_lerp(float value, float amount, float low, float high) {
  return mlsa_lerp(value, amount < 0 ? low : high, fabsf(amount));
}

// Reading the envelope with another alpha moves its formants. That also changes its power, which is
// corrected here.
static MlsaShape find_shape(const MlsaVoiceControl* self, const MlsaCurve* levels) {
  MlsaShape shape = self->heard;
  shape.envelope.c[0] += logf(mlsa_grid_power(&self->grid, &self->rest_widths, levels) /
                              mlsa_grid_power(&self->grid, &self->widths, levels)) /
                         2;
  shape.envelope.alpha = self->alpha.value;

  float* sigma = &shape.tract.at[MLSA_TRACT_SIGMA];
  float* loss_factor = &shape.tract.at[MLSA_TRACT_LOSS];
  *sigma = bipolar_lerp(mlsa_lerp(*sigma, 1, SIGMA_FOR_LOSS * fabsf(self->loss.value)),
                        self->nasality.value, 0, mlsa_max(*sigma, MAX_SIGMA));
  *loss_factor = bipolar_lerp(*loss_factor, self->loss.value, -MAX_LOSS_FACTOR, MAX_LOSS_FACTOR);
  return shape;
}

// The tracker takes creak and the ends of vowels for unvoiced, and noise would make them hoarse.
// So the lowest band stays periodic for a while. Consonants have little power in it.
static float band_periodic(const MlsaVoiceControl* self, const MlsaVoiceFrame* frame, int band) {
  const float measured = frame->periodic[band];
  return band == 0 ? mlsa_max(measured, sqrtf(self->track.last.strength)) : measured;
}

// Interpolates the periodicity between the centres of the bands. A noisy band does not spread into
// the band below, where the envelope is much higher and the noise would be too loud.
static void spread_periodic(const MlsaVoiceControl* self, const MlsaVoiceFrame* frame,
                            float* periodic) {
  for (int band = 0, k = 0; band + 1 < MLSA_BANDS; ++band) {
    const float* edges = MLSA_BAND_EDGES_HZ + band;
    const float low = bipolar_lerp(band_periodic(self, frame, band), self->breath.value, 1, 0);
    const float high = bipolar_lerp(band_periodic(self, frame, band + 1), self->breath.value, 1, 0);
    const float from = (high < low ? edges[1] : (edges[0] + edges[1]) / 2) / self->bin_hz;
    const float to = (edges[1] + edges[2]) / 2 / self->bin_hz;
    const float slope = 1 / (to - from);
    const int end = band + 2 < MLSA_BANDS ? mlsa_min_int((int)to + 1, self->bins) : self->bins;
    for (; k < end; ++k) {
      periodic[k] = mlsa_lerp(low, high, mlsa_clamp(((float)k - from) * slope, 0, 1));
    }
  }
}

// Mixed excitation: eqs. (18) and (19) of Maia, Akamine and Gales. The weights are fractions of the
// power, so pulses and noise together have the power of the envelope.
static void mix(MlsaVoiceControl* self, const MlsaVoiceFrame* frame, float noise_level,
                MlsaMixedExcitation* excitation) {
  if (frame->silent) {
    memset(excitation->pulse, 0, sizeof excitation->pulse);
    memset(excitation->noise, 0, sizeof excitation->noise);
    return;
  }
  mlsa_glottis_response(&self->glottis, self->bin_hz, self->bins, excitation->pulse);
  float periodic[MLSA_MAX_POINTS];
  spread_periodic(self, frame, periodic);
  const float rise = self->bin_hz / BREATH_BOTTOM_HZ;
  for (int k = 0, bins = self->bins; k < bins; ++k) {
    excitation->pulse[k] *= sqrtf(periodic[k]);
    excitation->noise[k] =
        noise_level * sqrtf(mlsa_max(1 - periodic[k], 0)) * mlsa_min((float)k * rise, 1);
  }
}

void mlsa_voice_control_next(MlsaVoiceControl* control, const MlsaVoiceSettings* settings,
                             bool jump, bool excites, const MlsaVoiceFrame* frame) {
  MlsaSynthesisParams* params = &control->params;
  const bool was_silent = control->silent_hops > MLSA_STUDIO_DELAY_HOPS + 1;
  move_controls(control, settings, jump);
  take_frame(control, settings, excites, frame);
  const float level =
      mlsa_melody_next(&control->melody, settings, jump, &control->pll, frame->over_gate, params);
  params->backing.hops = mlsa_voice_control_is_idle(control) ? 0 : params->backing.hops + 1;
  if (mlsa_voice_control_is_idle(control)) return;
  const MlsaCepstrum* envelope = &control->heard.envelope;
  MlsaCurve levels;
  mlsa_grid_levels(&control->grid, envelope, envelope->alpha, &levels);
  if (excites) {
    mix(control, frame, level, &params->excitation);
    const MlsaSampledEnvelope sampled = {&control->grid, control->alpha.value, control->rate_hz,
                                         &control->widths, &levels};
    mlsa_fundamentals_balance(&sampled, control->pll.hz, control->fundamentals,
                              &params->excitation);
  }

  const MlsaShape shape = find_shape(control, &levels);
  for (size_t i = MLSA_COUNT(params->shapes) - 1; i > 0; --i) {
    params->shapes[i] = was_silent ? shape : params->shapes[i - 1];
  }
  params->shapes[0] = shape;
  params->voice.envelope = control->heard.envelope;
  params->voice.voiced = control->pll.voiced;
  params->voice.pll = (MlsaLine){.phase = control->pll.phase, .step = control->pll.step};
}

bool mlsa_voice_control_is_idle(const MlsaVoiceControl* control) {
  return control->silent_hops == IDLE_HOPS;
}

void mlsa_voice_control_view(const MlsaVoiceControl* control, MlsaView* view) {
  view->source = (MlsaViewEnvelope){control->heard.envelope, control->silent_hops == 0 ? 1 : 0};
  mlsa_melody_view(&control->melody, control->pll.voiced, view);
  view->pitch_hz = control->pll.voiced ? control->pll.last_hz : 0;
}
