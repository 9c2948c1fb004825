// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/control.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/core/overload.h"

static const MlsaAdaptiveSmoothing SOURCE_SMOOTHING = {
    .floor = 0.12F, .knee_db = 1.5F, .sharpness = 1, .weighted = true};

// The carrier's follower must ignore the beats of a chord and the variance of noise, which stay
// under 6 dB, but follow a new note at once. Whitening boosts weak frequencies, so all frequencies
// have the same weight.
static const MlsaAdaptiveSmoothing CARRIER_SMOOTHING = {
    .floor = 0.045F, .knee_db = 6, .sharpness = 3};
static const float CARRIER_ATTACK_SECONDS = 0.009F;
static const float CARRIER_RELEASE_SECONDS = 0.014F;

// The gate opens gradually over this much above its threshold, so that it does not chatter.
static const float GATE_KNEE_DB = 6;

// A sound is a consonant when over half of its power is treble, and it has no clear pitch.
static const float VOWEL_TREBLE = 0.3F;
static const float CONSONANT_TREBLE = 0.9F;
static const float VOWEL_STRENGTH = 0.95F;
static const float CONSONANT_STRENGTH = 0.8F;
static const float MIN_TREBLE = 1e-9F;

// A carrier with this little power under 1 kHz cannot excite the first formant. Low-pass noise is
// then added for that.
static const float HOLLOW_BODY = 0.02F;
static const float FULL_BODY = 0.1F;
static const float BREATH = 0.06F;

void mlsa_vocoder_control_init(MlsaVocoderControl* control, const MlsaGrid* grid, double rate_hz) {
  *control = (MlsaVocoderControl){.grid = grid, .rate_hz = rate_hz};
  mlsa_follower_init(&control->source, grid, rate_hz);
  mlsa_follower_init(&control->carrier, grid, rate_hz);
  mlsa_shaper_init(&control->shaper, grid, rate_hz);
}

void mlsa_vocoder_control_switch(MlsaVocoderControl* control, const MlsaVocoderSettings* settings) {
  mlsa_follower_init(&control->carrier, control->grid, control->rate_hz);
  control->carrier_rms = 0;
  if (settings->source == control->before.source) return;
  mlsa_follower_init(&control->source, control->grid, control->rate_hz);
  control->track = (MlsaPitchTrack){0};
}

void mlsa_vocoder_control_update(MlsaVocoderControl* control, const MlsaVocoderSettings* settings,
                                 const MlsaAnalysis* analysis) {
  if (analysis->source.measured) {
    MlsaEnvelope source = analysis->source;
    const float above_db = 10 * log10f(source.power / mlsa_db_to_power(settings->gate_db));
    const float open = mlsa_smoothstep(above_db, 0, GATE_KNEE_DB);
    source.power *= open * open * mlsa_overload_weight(source.power, MLSA_HEARD_POWER_CEILING);
    const MlsaBallistics ballistics = {mlsa_smoothing_coefficient(settings->attack_seconds),
                                       mlsa_smoothing_coefficient(settings->release_seconds),
                                       SOURCE_SMOOTHING};
    mlsa_follower_update(&control->source, &source, ballistics);
  }
  if (analysis->pitch_measured) {
    mlsa_pitch_track(&control->track, &analysis->candidates, MLSA_PITCH_HOPS);
  }
  if (analysis->carrier.measured) {
    const MlsaBallistics ballistics = {
        mlsa_smoothing_coefficient(CARRIER_ATTACK_SECONDS / MLSA_CARRIER_HOPS),
        mlsa_smoothing_coefficient(CARRIER_RELEASE_SECONDS / MLSA_CARRIER_HOPS), CARRIER_SMOOTHING};
    mlsa_follower_update(&control->carrier, &analysis->carrier, ballistics);
    control->carrier_rms = sqrtf(analysis->carrier.power);
  }
}

void mlsa_vocoder_control_view(const MlsaVocoderControl* control, MlsaView* view) {
  const MlsaVocoderSettings* settings = &control->before;
  view->source = (MlsaViewEnvelope){control->held.shape, control->held.rms};
  view->carrier = (MlsaViewEnvelope){control->carrier.now.shape, control->carrier.now.rms};
  if (settings->carrier == MLSA_CARRIER_NOISE) {
    view->carrier = (MlsaViewEnvelope){.rms = MLSA_NOMINAL_RMS};
  }
  if (mlsa_is_one_signal(settings->source, settings->carrier)) view->carrier.rms = 0;
  if (settings->source == MLSA_SOURCE_OFF) view->source.rms = view->carrier.rms = 0;
  if (settings->source == MLSA_SOURCE_FILE) view->peaks[MLSA_METER_SOURCE] = view->source.rms;
}

static void move_controls(MlsaVocoderControl* self, const MlsaVocoderSettings* settings,
                          bool jump) {
  mlsa_smooth(&self->alpha,
              mlsa_warp_control_alpha(settings->alpha, settings->literal_alpha, self->rate_hz),
              jump);
  mlsa_smooth(&self->depth, settings->depth, jump);
  mlsa_smooth(&self->whiten, settings->whiten, jump);
  mlsa_smooth(&self->follow, settings->follow, jump);
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    mlsa_smooth(&self->frame[m], settings->frame[m], jump || !settings->smooth_frame);
  }
}

// Whitening boosts even a trace of noise above a dull carrier's treble. So the noise starts at the
// level of that treble, and rises linearly in dB as the sound becomes a consonant.
static MlsaNoiseBlend blend_noise(const MlsaVocoderControl* self, float unvoiced) {
  const MlsaSmoothedEnvelope* carrier = &self->carrier.now;
  const float strength = self->track.voiced ? self->track.last.strength : 0;
  const float consonant = mlsa_smoothstep(self->held.treble, VOWEL_TREBLE, CONSONANT_TREBLE) *
                          mlsa_smoothstep(strength, VOWEL_STRENGTH, CONSONANT_STRENGTH);
  return (MlsaNoiseBlend){
      .hiss = unvoiced * consonant * powf(mlsa_max(carrier->treble, MIN_TREBLE), 1 - consonant),
      .breath = unvoiced * BREATH * mlsa_smoothstep(carrier->body, FULL_BODY, HOLLOW_BODY),
  };
}

// Freeze waits for a first sound if it has none to hold, as in a project that was saved frozen.
static void hold(MlsaVocoderControl* self, bool freeze, bool jump) {
  const float thaw = powf(mlsa_smooth(&self->thaw, freeze ? 0 : 1, jump || freeze), 3);
  MlsaSmoothedEnvelope held = self->source.now;
  if (thaw < 1 && self->held.shape.order > 0) {
    if (freeze) return;
    mlsa_cepstrum_approach(&held.shape, &self->held.shape, 1 - thaw);
    held.rms = mlsa_lerp(self->held.rms, held.rms, thaw);
  }
  self->held = held;
}

// Adds the source's envelope to a plan that has only the frame controls.
static void add_source(MlsaVocoderControl* self, const MlsaVocoderSettings* settings,
                       MlsaTargets* plan) {
  static const MlsaCepstrum white = {0};
  const bool is_noise = settings->carrier == MLSA_CARRIER_NOISE;
  MlsaShapeRequest request = {
      .alpha = self->alpha.value,
      .depth = self->depth.value,
      .whiten = self->whiten.value,
      .source = &self->held.shape,
      .carrier = is_noise ? &white : &self->carrier.now.shape,
      .one_signal = mlsa_is_one_signal(settings->source, settings->carrier),
  };
  if (request.one_signal) {
    request.carrier = &self->source.now.shape;
  } else {
    if (!is_noise) plan->noise = request.noise = blend_noise(self, settings->unvoiced);
    plan->gain = mlsa_lerp(1, self->held.rms / MLSA_NOMINAL_RMS, self->follow.value);
  }
  MlsaCepstrum envelope;
  mlsa_shaper_design(&self->shaper, &request, &envelope);

  plan->expected_gain = expf(mlsa_grid_peak(self->grid, &plan->frame));
  plan->meant_power = self->shaper.audible;
  const bool flat = plan->frame.order == 0 && plan->frame.c[0] == 0;
  mlsa_cepstrum_add(&plan->frame, 1, &envelope);
  if (flat) return;
  plan->meant_power *=
      mlsa_shaper_power(&self->shaper, &plan->frame) / mlsa_shaper_power(&self->shaper, &envelope);
}

void mlsa_vocoder_control_plan(MlsaVocoderControl* control, const MlsaVocoderSettings* settings,
                               bool jump, MlsaTargets* plan) {
  control->before = *settings;
  move_controls(control, settings, jump);
  hold(control, settings->freeze, jump);
  *plan = (MlsaTargets){
      .frame = {.alpha = control->alpha.value, .order = MLSA_FRAME_CONTROLS - 1},
      .gain = 1,
      .expected_gain = INFINITY,
      .carrier_rms = control->carrier_rms,
  };
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) plan->frame.c[m] = control->frame[m].value;
  mlsa_cepstrum_trim(&plan->frame);
  if (settings->source != MLSA_SOURCE_OFF) add_source(control, settings, plan);
}
