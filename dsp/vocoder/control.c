#include "dsp/vocoder/control.h"

#include "dsp/cepstrum/warp.h"

// When a switch is changed, the old filter is held until frames with the new setting arrive, and is
// then crossfaded.
enum { SWITCH_WAIT_HOPS = 2, SWITCH_HOPS = 20 };

static const MlsaSteadiness SOURCE_STEADINESS = {
    .calm = 0.12F, .lively_db = 1.5F, .sharpness = 1, .weighted = true};

// The carrier's follower must ignore the beats of a chord and the variance of noise, which stay
// under 6 dB, but follow a new note at once. Whitening boosts weak frequencies, so all frequencies
// have the same weight.
static const MlsaSteadiness CARRIER_STEADINESS = {.calm = 0.045F, .lively_db = 6, .sharpness = 3};
static const float CARRIER_RISE_SECONDS = 0.009F;
static const float CARRIER_FALL_SECONDS = 0.014F;

// The gate opens gradually over this much above its threshold, so that it does not chatter.
static const float GATE_KNEE_DB = 6;

// A sound is a consonant when over half of its power is treble, and it has no clear pitch.
static const float VOWEL_TREBLE = 0.3F;
static const float CONSONANT_TREBLE = 0.9F;
static const float VOWEL_STRENGTH = 0.95F;
static const float CONSONANT_STRENGTH = 0.8F;
static const float LEAST_TREBLE = 1e-9F;

// A carrier with this little power under 1 kHz cannot excite the first formant. Low-pass noise is
// then added for that.
static const float HOLLOW_BODY = 0.02F;
static const float FULL_BODY = 0.1F;
static const float BREATH = 0.06F;

// Beyond this a source is overloaded rather than loud, and would take long to be released.
static const float MAX_SOURCE_POWER = 4;

void mlsa_control_init(MlsaControl* control, const MlsaGrid* grid, double rate_hz) {
  *control = (MlsaControl){.grid = grid, .rate_hz = rate_hz, .hops_since_switch = SWITCH_HOPS};
  mlsa_follower_init(&control->source, grid, rate_hz);
  mlsa_follower_init(&control->carrier, grid, rate_hz);
  mlsa_shaper_init(&control->shaper, grid, rate_hz);
}

void mlsa_control_listen(MlsaControl* control, const MlsaVocoderSettings* settings,
                         const MlsaAnalysis* analysis) {
  if (analysis->source.measured) {
    MlsaEnvelope source = analysis->source;
    const float above_db = 10 * log10f(source.power / mlsa_db_to_power(settings->gate_db));
    const float open = mlsa_smoothstep(above_db, 0, GATE_KNEE_DB);
    source.power = mlsa_min(source.power * open * open, MAX_SOURCE_POWER);
    const MlsaPace pace = {mlsa_hop_share(settings->attack_seconds),
                           mlsa_hop_share(settings->release_seconds), SOURCE_STEADINESS};
    mlsa_follower_update(&control->source, &source, pace);
    mlsa_pitch_track(&control->track, analysis->pitch);
  }
  if (analysis->carrier.measured) {
    const MlsaPace pace = {mlsa_hop_share(CARRIER_RISE_SECONDS / MLSA_CARRIER_HOPS),
                           mlsa_hop_share(CARRIER_FALL_SECONDS / MLSA_CARRIER_HOPS),
                           CARRIER_STEADINESS};
    mlsa_follower_update(&control->carrier, &analysis->carrier, pace);
    control->carrier_rms = sqrtf(analysis->carrier.power);
  }
}

void mlsa_control_view(const MlsaControl* control, MlsaView* view) {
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

static void move_controls(MlsaControl* self, const MlsaVocoderSettings* settings, bool jump) {
  mlsa_glide(&self->alpha,
             mlsa_warp_control_alpha(settings->alpha, settings->literal_alpha, self->rate_hz),
             jump);
  mlsa_glide(&self->depth, settings->depth, jump);
  mlsa_glide(&self->whiten, settings->whiten, jump);
  mlsa_glide(&self->follow, settings->follow, jump);
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    mlsa_glide(&self->frame[m], settings->frame[m], jump);
  }
}

static bool switched(const MlsaVocoderSettings* a, const MlsaVocoderSettings* b) {
  return a->source != b->source || a->carrier != b->carrier || a->method != b->method ||
         a->timing != b->timing || a->literal_alpha != b->literal_alpha ||
         (a->freeze && !b->freeze);
}

// Whitening boosts even a trace of noise above a dull carrier's treble. So the noise starts at the
// level of that treble, and rises linearly in dB as the sound becomes a consonant.
static MlsaNoiseBlend blend_noise(const MlsaControl* self, float unvoiced) {
  const MlsaFollowed* carrier = &self->carrier.now;
  const float strength = self->track.voiced ? self->track.last.strength : 0;
  const float consonant = mlsa_smoothstep(self->held.treble, VOWEL_TREBLE, CONSONANT_TREBLE) *
                          mlsa_smoothstep(strength, VOWEL_STRENGTH, CONSONANT_STRENGTH);
  return (MlsaNoiseBlend){
      .hiss = unvoiced * consonant * powf(mlsa_max(carrier->treble, LEAST_TREBLE), 1 - consonant),
      .breath = unvoiced * BREATH * mlsa_smoothstep(carrier->body, FULL_BODY, HOLLOW_BODY),
  };
}

static void find_voicing(MlsaControl* self, const MlsaVocoderSettings* settings,
                         MlsaVoicing* voicing) {
  *voicing = (MlsaVoicing){.gain = 1};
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
    voicing->gain = mlsa_lerp(1, self->held.rms / MLSA_NOMINAL_RMS, self->follow.value);
  }
  mlsa_shaper_design(&self->shaper, &request, &voicing->frame);
  voicing->noise = request.noise;
  voicing->limiting = 1;
}

static void fade_from(const MlsaVoicing* before, float share, MlsaVoicing* voicing) {
  mlsa_cepstrum_approach(&voicing->frame, &before->frame, share);
  voicing->gain = mlsa_lerp(voicing->gain, before->gain, share);
  voicing->noise.hiss = mlsa_lerp(voicing->noise.hiss, before->noise.hiss, share);
  voicing->noise.breath = mlsa_lerp(voicing->noise.breath, before->noise.breath, share);
  voicing->limiting = mlsa_lerp(voicing->limiting, before->limiting, share);
}

// Adds the frame controls to the voicing.
static void complete(const MlsaControl* self, MlsaPlan* plan) {
  const MlsaVoicing* voicing = &self->voicing;
  *plan = (MlsaPlan){
      .frame = {.alpha = self->alpha.value, .order = MLSA_FRAME_CONTROLS - 1},
      .gain = voicing->gain,
      .expected_gain = INFINITY,
      .meant_power = self->shaper.audible,
      .levelling = voicing->limiting,
      .noise = voicing->noise,
      .carrier_rms = self->carrier_rms,
  };
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) plan->frame.c[m] = self->frame[m].value;
  mlsa_cepstrum_trim(&plan->frame);
  if (voicing->limiting > 0) {
    plan->expected_gain = expf(mlsa_grid_peak(self->grid, &plan->frame)) / voicing->limiting;
  }
  const bool flat = plan->frame.order == 0 && plan->frame.c[0] == 0;
  mlsa_cepstrum_add(&plan->frame, 1, &voicing->frame);
  if (voicing->limiting > 0 && !flat) {
    plan->meant_power *= mlsa_shaper_power(&self->shaper, &plan->frame) /
                         mlsa_shaper_power(&self->shaper, &voicing->frame);
  }
}

void mlsa_control_plan(MlsaControl* control, const MlsaVocoderSettings* settings, bool jump,
                       MlsaPlan* plan) {
  move_controls(control, settings, jump);
  if (!jump && switched(&control->before, settings)) {
    control->before_switch = control->voicing;
    control->hops_since_switch = 0;
  }
  control->before = *settings;

  // Freeze waits for a first sound if it has none to hold, as in a project that was saved frozen.
  if (!settings->freeze || control->held.shape.order == 0) control->held = control->source.now;
  find_voicing(control, settings, &control->voicing);
  if (control->hops_since_switch < SWITCH_HOPS) {
    const float done =
        mlsa_smoothstep((float)control->hops_since_switch++, SWITCH_WAIT_HOPS, SWITCH_HOPS);
    fade_from(&control->before_switch, 1 - done, &control->voicing);
  }
  complete(control, plan);
}
