// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/control.h"

#include "dsp/cepstrum/warp.h"

// When a switch is changed, the old filter is held until frames with the new setting arrive, and is
// then crossfaded.
enum { SWITCH_WAIT_HOPS = 2, SWITCH_HOPS = 20 };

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

// Beyond this a source is overloaded rather than loud, and would take long to be released.
static const float MAX_SOURCE_POWER = 4;

void mlsa_vocoder_control_init(MlsaVocoderControl* control, const MlsaGrid* grid, double rate_hz) {
  *control =
      (MlsaVocoderControl){.grid = grid, .rate_hz = rate_hz, .hops_since_switch = SWITCH_HOPS};
  mlsa_follower_init(&control->source, grid, rate_hz);
  mlsa_follower_init(&control->carrier, grid, rate_hz);
  mlsa_shaper_init(&control->shaper, grid, rate_hz);
}

void mlsa_vocoder_control_update(MlsaVocoderControl* control, const MlsaVocoderSettings* settings,
                                 const MlsaAnalysis* analysis) {
  if (analysis->source.measured) {
    MlsaEnvelope source = analysis->source;
    const float above_db = 10 * log10f(source.power / mlsa_db_to_power(settings->gate_db));
    const float open = mlsa_smoothstep(above_db, 0, GATE_KNEE_DB);
    source.power = mlsa_min(source.power * open * open, MAX_SOURCE_POWER);
    const MlsaBallistics ballistics = {mlsa_smoothing_coefficient(settings->attack_seconds),
                                       mlsa_smoothing_coefficient(settings->release_seconds),
                                       SOURCE_SMOOTHING};
    mlsa_follower_update(&control->source, &source, ballistics);
    mlsa_pitch_track(&control->track, analysis->pitch);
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

static bool switched(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  return a->source != b->source || a->carrier != b->carrier || a->method != b->method ||
         a->timing != b->timing || a->literal_alpha != b->literal_alpha ||
         (a->freeze && !b->freeze);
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

static void find_source_targets(MlsaVocoderControl* self, const MlsaVocoderSettings* settings,
                                MlsaSourceTargets* from_source) {
  *from_source = (MlsaSourceTargets){.gain = 1};
  if (settings->source == MLSA_SOURCE_OFF) return;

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
    if (!is_noise) request.noise = blend_noise(self, settings->unvoiced);
    from_source->gain = mlsa_lerp(1, self->held.rms / MLSA_NOMINAL_RMS, self->follow.value);
  }
  mlsa_shaper_design(&self->shaper, &request, &from_source->frame);
  from_source->noise = request.noise;
  from_source->limiting = 1;
}

static void fade_from(const MlsaSourceTargets* before, float fraction,
                      MlsaSourceTargets* from_source) {
  mlsa_cepstrum_approach(&from_source->frame, &before->frame, fraction);
  from_source->gain = mlsa_lerp(from_source->gain, before->gain, fraction);
  from_source->noise.hiss = mlsa_lerp(from_source->noise.hiss, before->noise.hiss, fraction);
  from_source->noise.breath = mlsa_lerp(from_source->noise.breath, before->noise.breath, fraction);
  from_source->limiting = mlsa_lerp(from_source->limiting, before->limiting, fraction);
}

// Adds the frame controls to the targets that come from the source.
static void complete(const MlsaVocoderControl* self, MlsaTargets* plan) {
  const MlsaSourceTargets* from_source = &self->from_source;
  *plan = (MlsaTargets){
      .frame = {.alpha = self->alpha.value, .order = MLSA_FRAME_CONTROLS - 1},
      .gain = from_source->gain,
      .expected_gain = INFINITY,
      .meant_power = self->shaper.audible,
      .levelling = from_source->limiting,
      .noise = from_source->noise,
      .carrier_rms = self->carrier_rms,
  };
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) plan->frame.c[m] = self->frame[m].value;
  mlsa_cepstrum_trim(&plan->frame);
  if (from_source->limiting > 0) {
    plan->expected_gain = expf(mlsa_grid_peak(self->grid, &plan->frame)) / from_source->limiting;
  }
  const bool flat = plan->frame.order == 0 && plan->frame.c[0] == 0;
  mlsa_cepstrum_add(&plan->frame, 1, &from_source->frame);
  if (from_source->limiting > 0 && !flat) {
    plan->meant_power *= mlsa_shaper_power(&self->shaper, &plan->frame) /
                         mlsa_shaper_power(&self->shaper, &from_source->frame);
  }
}

void mlsa_vocoder_control_plan(MlsaVocoderControl* control, const MlsaVocoderSettings* settings,
                               bool jump, MlsaTargets* plan) {
  move_controls(control, settings, jump);
  if (!jump && switched(&control->before, settings)) {
    control->before_switch = control->from_source;
    control->hops_since_switch = 0;
  }
  control->before = *settings;

  // Freeze waits for a first sound if it has none to hold, as in a project that was saved frozen.
  if (!settings->freeze || control->held.shape.order == 0) control->held = control->source.now;
  find_source_targets(control, settings, &control->from_source);
  if (control->hops_since_switch < SWITCH_HOPS) {
    const float done =
        mlsa_smoothstep((float)control->hops_since_switch++, SWITCH_WAIT_HOPS, SWITCH_HOPS);
    fade_from(&control->before_switch, 1 - done, &control->from_source);
  }
  complete(control, plan);
}
