#include "dsp/voice/arranger.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/voice/fundamental.h"

enum { IDLE_HOPS = MLSA_HOPS_PER_SECOND / 4 };

// The periodicity is smoothed over this time, because one frame's estimate is noisy.
static const float PERIODIC_SECONDS = 0.003F;

// Noise fades out under this frequency. The envelope is flat below F0, so noise there would rumble.
static const float BREATH_BOTTOM_HZ = 200;

// The tract's parameters when `nasality` and `loss` are at their limits.
static const float MOST_SIGMA = 0.7F;
static const float MOST_LOSS_FACTOR = 0.97F;

// How much more the cavity opens at either end of `loss`, so that it is heard on any sound.
static const float SIGMA_FOR_LOSS = 0.3F;

void mlsa_arranger_init(MlsaArranger* arranger, double rate_hz, const MlsaOriginal* original) {
  memset(arranger, 0, sizeof *arranger);
  arranger->score.original = *original;
  arranger->rate_hz = (float)rate_hz;
  arranger->bins = mlsa_mixture_bins(rate_hz);
  arranger->bin_hz = (float)rate_hz / (float)mlsa_mixture_fft_size(rate_hz);
  arranger->silent_hops = IDLE_HOPS;
  arranger->heard.envelope.alpha = mlsa_warp_rest_alpha(rate_hz);
  mlsa_grid_init(&arranger->grid, mlsa_kernels());
  mlsa_grid_widths(&arranger->grid, arranger->heard.envelope.alpha, rate_hz,
                   &arranger->rest_widths);
  arranger->pll = mlsa_pitch_pll_start(rate_hz, MLSA_MONOTONE_HZ);
  mlsa_melody_init(&arranger->melody, rate_hz);
}

static void move_controls(MlsaArranger* self, const MlsaVoiceSettings* settings, bool jump) {
  const float before = self->alpha.value;
  mlsa_glide(&self->alpha, mlsa_warp_control_alpha(settings->alpha, false, self->rate_hz), jump);
  if (jump || self->alpha.value != before) {
    mlsa_grid_widths(&self->grid, self->alpha.value, self->rate_hz, &self->widths);
  }
  mlsa_glide(&self->breath, settings->breath, jump);
  mlsa_glide(&self->phase, settings->phase, jump);
  mlsa_glide(&self->nasality, settings->nasality, jump);
  mlsa_glide(&self->loss, settings->loss, jump);
}

static void listen(MlsaArranger* self, const MlsaVoiceSettings* settings, bool excites,
                   const MlsaVoiceFrame* frame) {
  mlsa_pitch_track(&self->track, frame->pitch);
  const bool voiced = self->track.voiced;
  mlsa_pitch_pll_next(&self->pll, frame);
  if (excites) {
    mlsa_glottis_update(&self->glottis, frame->has_phase ? &frame->phase : NULL,
                        self->pll.outlier_seconds, self->pll.hz, self->phase.value,
                        settings->timing == MLSA_VOICE_LIVE);
  }
  const float share = voiced && !self->pll.onset ? mlsa_hop_share(PERIODIC_SECONDS) : 1;
  for (int band = 0; band < MLSA_BANDS; ++band) {
    self->periodic[band] =
        mlsa_lerp(self->periodic[band], voiced ? frame->periodic[band] : 0, share);
  }
  // The tracker takes creak and the ends of vowels for unvoiced, and noise would make them hoarse.
  // So the lowest band stays periodic for a while. Consonants have little power in it.
  self->periodic[0] = mlsa_max(self->periodic[0], sqrtf(self->track.last.strength));
  self->silent_hops = frame->silent ? mlsa_min_int(self->silent_hops + 1, IDLE_HOPS) : 0;
  if (!frame->silent) self->heard.envelope = frame->envelope;
  if (frame->has_tract) self->heard.tract = frame->tract;
}

// From `value` at 0, to `low` at -1 and `high` at 1.
static float push(float value, float amount, float low, float high) {
  return mlsa_lerp(value, amount < 0 ? low : high, fabsf(amount));
}

// Reading the envelope with another alpha moves its formants. That also changes its power, which is
// corrected here.
static MlsaShape find_shape(const MlsaArranger* self, const MlsaCurve* levels) {
  MlsaShape shape = self->heard;
  shape.envelope.c[0] += logf(mlsa_grid_power(&self->grid, &self->rest_widths, levels) /
                              mlsa_grid_power(&self->grid, &self->widths, levels)) /
                         2;
  shape.envelope.alpha = self->alpha.value;

  float* sigma = &shape.tract.at[MLSA_TRACT_SIGMA];
  float* loss_factor = &shape.tract.at[MLSA_TRACT_LOSS];
  *sigma = push(mlsa_lerp(*sigma, 1, SIGMA_FOR_LOSS * fabsf(self->loss.value)),
                self->nasality.value, 0, mlsa_max(*sigma, MOST_SIGMA));
  *loss_factor = push(*loss_factor, self->loss.value, -MOST_LOSS_FACTOR, MOST_LOSS_FACTOR);
  return shape;
}

// Interpolates the periodicity between the centres of the bands. A noisy band does not spread into
// the band below, where the envelope is much higher and the noise would be too loud.
static void spread_periodic(const MlsaArranger* self, float* periodic) {
  for (int band = 0, k = 0; band + 1 < MLSA_BANDS; ++band) {
    const float* edges = MLSA_BAND_EDGES_HZ + band;
    const float low = push(self->periodic[band], self->breath.value, 1, 0);
    const float high = push(self->periodic[band + 1], self->breath.value, 1, 0);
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
static void mix(MlsaArranger* self, bool silent, float noise_level, MlsaMixture* mixture) {
  if (silent) {
    memset(mixture->pulse, 0, sizeof mixture->pulse);
    memset(mixture->noise, 0, sizeof mixture->noise);
    return;
  }
  mlsa_glottis_response(&self->glottis, self->bin_hz, self->bins, mixture->pulse);
  float periodic[MLSA_MAX_POINTS];
  spread_periodic(self, periodic);
  const float rise = self->bin_hz / BREATH_BOTTOM_HZ;
  for (int k = 0, bins = self->bins; k < bins; ++k) {
    mixture->pulse[k] *= sqrtf(periodic[k]);
    mixture->noise[k] =
        noise_level * sqrtf(mlsa_max(1 - periodic[k], 0)) * mlsa_min((float)k * rise, 1);
  }
}

void mlsa_arranger_next(MlsaArranger* arranger, const MlsaVoiceSettings* settings, bool jump,
                        bool excites, const MlsaVoiceFrame* frame) {
  MlsaScore* score = &arranger->score;
  const bool was_silent = arranger->silent_hops > MLSA_STUDIO_DELAY_HOPS + 1;
  move_controls(arranger, settings, jump);
  listen(arranger, settings, excites, frame);
  const float level =
      mlsa_melody_next(&arranger->melody, settings, jump, &arranger->pll, &score->mixture);
  if (mlsa_arranger_is_idle(arranger)) return;
  const MlsaCepstrum* envelope = &arranger->heard.envelope;
  MlsaCurve levels;
  mlsa_grid_levels(&arranger->grid, envelope, envelope->alpha, &levels);
  if (excites) {
    mix(arranger, frame->silent, level, &score->mixture);
    const MlsaSampledEnvelope sampled = {&arranger->grid, arranger->alpha.value, arranger->rate_hz,
                                         &arranger->widths, &levels};
    mlsa_fundamentals_balance(&sampled, arranger->pll.hz, arranger->fundamentals, &score->mixture);
  }

  const MlsaShape shape = find_shape(arranger, &levels);
  for (size_t i = MLSA_COUNT(score->shapes) - 1; i > 0; --i) {
    score->shapes[i] = was_silent ? shape : score->shapes[i - 1];
  }
  score->shapes[0] = shape;
  score->original.envelope = arranger->heard.envelope;
  score->original.voiced = arranger->pll.voiced;
  score->original.pll = (MlsaLine){.phase = arranger->pll.phase, .step = arranger->pll.step};
}

bool mlsa_arranger_is_idle(const MlsaArranger* arranger) {
  return arranger->silent_hops == IDLE_HOPS;
}

void mlsa_arranger_view(const MlsaArranger* arranger, MlsaView* view) {
  view->source = (MlsaViewEnvelope){arranger->heard.envelope, arranger->silent_hops == 0 ? 1 : 0};
  mlsa_melody_view(&arranger->melody, arranger->track.voiced, view);
  view->pitch_hz = arranger->track.voiced ? arranger->track.last.hz : 0;
}
