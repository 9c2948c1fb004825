// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/vocoder.h"

#include "dsp/analysis/rumble.h"
#include "dsp/core/delay_line.h"
#include "dsp/feedback/canceller.h"
#include "dsp/filter/guard.h"
#include "dsp/stream/sanitise.h"
#include "dsp/vocoder/carrier.h"
#include "dsp/vocoder/changeover.h"
#include "dsp/vocoder/control.h"
#include "dsp/vocoder/leveller.h"
#include "dsp/vocoder/player.h"

// With Aligned timing the analysis thread gets this many more hops for a frame.
enum { ALIGNED_EXTRA_HOPS = 2 };

// The filter is set for the carrier as it was some milliseconds ago, so when a cymbal follows a
// bass drum it gets the boost that the drum's treble needed. A limiter holds the filter's peaks
// within a ratio of the carrier's own until the analysis has caught up. Its hold is a bass note's
// period.
static const MlsaLimiterDesign BURST_LIMITER = {
    .hold_hops = 8, .release_seconds = 0.02F, .lowest = 0, .highest = 1e6F};

// Whitening turns a saw into pulses, whose peaks are this much higher at the same loudness.
static const float CREST_RATIO = 4;

typedef struct {
  MlsaProcessor base;
  int aligned_latency;
  MlsaDelayLine input[MLSA_MAX_CHANNELS];
  MlsaDelayLine sidechain;
  MlsaRumbleFilter rumble[MLSA_MAX_CHANNELS];
  MlsaDelayLine source[MLSA_MAX_CHANNELS];
  MlsaDelayLine chosen[MLSA_MAX_CHANNELS];  ///< The carrier.
  MlsaCanceller* canceller;

  MlsaVocoderSettings next_settings;
  MlsaChangeover changeover;
  MlsaVocoderSettings settings;  ///< In force, with aftertouch.
  int order;  ///< Moves toward the setting by one a hop, so that detail comes and goes smoothly.
  MlsaPlayer player;
  MlsaVocoderControl control;
  MlsaTargets plan;
  MlsaCarrier carrier;
  MlsaFader aligned;
  MlsaHiss hiss;
  MlsaGuardedFilter filter;
  MlsaLimiter bursts;
  MlsaLeveller leveller;
  MlsaRamp gain;
} Vocoder;

static size_t request_bytes(const MlsaProcessor* base) {
  const int samples = 2 * mlsa_analysis_buffer_samples(base->rate_hz) + MLSA_MULTIPITCH_SAMPLES;
  return sizeof(MlsaAnalysisRequest) + (size_t)(base->channels * samples) * sizeof(float);
}

static int aligned_latency(double rate_hz) {
  return mlsa_vocoder_analyser_delay_samples(rate_hz) +
         mlsa_clock_delivery(rate_hz, ALIGNED_EXTRA_HOPS);
}

int mlsa_vocoder_latency(double rate_hz, const MlsaVocoderSettings* settings) {
  return settings->timing == MLSA_TIMING_ALIGNED ? aligned_latency(rate_hz) : 0;
}

static bool init(MlsaProcessor* base) {
  Vocoder* self = (Vocoder*)base;
  base->keyboard = &self->carrier.note_source.keyboard;
  mlsa_guarded_init(&self->filter, base->rate_hz, base->channels);
  const int hop = base->clock.hop_samples;
  self->aligned_latency = aligned_latency(base->rate_hz);
  const int past =
      mlsa_max_int(mlsa_analysis_buffer_samples(base->rate_hz), self->aligned_latency + hop);
  bool complete = mlsa_carrier_init(&self->carrier, base->rate_hz, base->channels) &&
                  mlsa_delay_line_init(&self->sidechain, past);
  for (int channel = 0; channel < base->channels; ++channel) {
    complete = complete && mlsa_delay_line_init(&self->input[channel], past) &&
               mlsa_delay_line_init(&self->source[channel], past) &&
               mlsa_delay_line_init(&self->chosen[channel], past);
  }
  self->canceller = mlsa_canceller_new(base->rate_hz, base->channels);
  return complete && self->canceller;
}

static void destroy(MlsaProcessor* base) {
  Vocoder* self = (Vocoder*)base;
  mlsa_canceller_free(self->canceller);
  mlsa_carrier_destroy(&self->carrier);
  mlsa_delay_line_destroy(&self->sidechain);
  for (int channel = 0; channel < base->channels; ++channel) {
    mlsa_delay_line_destroy(&self->input[channel]);
    mlsa_delay_line_destroy(&self->source[channel]);
    mlsa_delay_line_destroy(&self->chosen[channel]);
  }
}

static void reset(MlsaProcessor* base) {
  Vocoder* self = (Vocoder*)base;
  for (int channel = 0; channel < base->channels; ++channel) {
    mlsa_delay_line_clear(&self->input[channel]);
    self->rumble[channel] = mlsa_rumble_filter(base->rate_hz);
    mlsa_delay_line_clear(&self->source[channel]);
    mlsa_delay_line_clear(&self->chosen[channel]);
  }
  mlsa_delay_line_clear(&self->sidechain);
  mlsa_canceller_set(self->canceller, (MlsaCancellerSettings){0});
  mlsa_vocoder_control_init(&self->control, &self->filter.grid, base->rate_hz);
  self->player.playing = false;
  mlsa_carrier_reset(&self->carrier);
  self->hiss = mlsa_hiss_start(base->rate_hz, base->channels);
  mlsa_guarded_reset(&self->filter);
  mlsa_limiter_init(&self->bursts, BURST_LIMITER);
  mlsa_leveller_reset(&self->leveller, base->rate_hz, base->channels);
}

void mlsa_vocoder_set(MlsaProcessor* vocoder, const MlsaVocoderSettings* settings) {
  ((Vocoder*)vocoder)->next_settings = *settings;
}

void mlsa_vocoder_play(MlsaProcessor* vocoder, const MlsaClip* clip) {
  MlsaPlayer* player = &((Vocoder*)vocoder)->player;
  if (clip != player->clip) *player = (MlsaPlayer){.clip = clip};
}

static void begin_phrase(MlsaProcessor* base) {
  ((Vocoder*)base)->player.playing = false;
}

static MlsaCepstrum filter(const MlsaProcessor* base) {
  const Vocoder* self = (const Vocoder*)base;
  return self->filter.running ? self->filter.frame : self->plan.frame;
}

static void view(const MlsaProcessor* base, MlsaView* out) {
  const Vocoder* self = (const Vocoder*)base;
  mlsa_vocoder_control_view(&self->control, out);
  mlsa_note_source_view(&self->carrier.note_source, out);
  mlsa_scope_view_keys(&self->carrier.note_source.keyboard, out);
  out->playhead = mlsa_player_playhead(&self->player);
  out->cancelled_db = mlsa_canceller_cancelled_db(self->canceller);
}

static int extra_hops(const Vocoder* self) {
  const bool has_source = self->settings.source != MLSA_SOURCE_OFF;
  return has_source && self->settings.timing == MLSA_TIMING_ALIGNED ? ALIGNED_EXTRA_HOPS : 0;
}

static int latency_hops(const Vocoder* self, const MlsaVocoderSettings* settings) {
  const double latency = settings->timing == MLSA_TIMING_ALIGNED ? self->aligned_latency : 0;
  return (int)lround(latency / self->base.clock.hop_samples);
}

static int source_channels(const Vocoder* self) {
  const MlsaSource source = self->settings.source;
  return source == MLSA_SOURCE_INPUT ? self->base.channels : source == MLSA_SOURCE_SIDECHAIN;
}

static void set_canceller(Vocoder* self) {
  const MlsaVocoderSettings* settings = &self->settings;
  const bool cancels =
      settings->cancel_feedback &&
      mlsa_can_cancel_feedback(settings->source, settings->carrier, settings->notes);
  const bool passes_input = !settings->mixer.enabled || settings->mixer.mix < 1;
  mlsa_canceller_set(
      self->canceller,
      (MlsaCancellerSettings){
          .microphones = cancels ? source_channels(self) : 0,
          .works_ahead = mlsa_cancels_in_carrier(settings),
          .outputs_microphone =
              settings->talk || (passes_input && settings->source == MLSA_SOURCE_INPUT)});
}

static void request_notes(const Vocoder* self, MlsaAnalysisRequest* request, float* decimated) {
  const MlsaClock* clock = &self->base.clock;
  const int age = mlsa_carrier_read_decimated(&self->carrier, decimated) + mlsa_clock_slack(clock) +
                  extra_hops(self) * clock->hop_samples;
  request->note_channels = self->base.channels;
  request->note_age_seconds = (float)(age / self->base.rate_hz);
}

static void request_frame(MlsaProcessor* base) {
  Vocoder* self = (Vocoder*)base;
  const MlsaVocoderSettings* settings = &self->settings;
  const bool has_source = settings->source != MLSA_SOURCE_OFF;
  const bool notes_due = self->carrier.finds_notes && base->clock.hops % MLSA_NOTE_SEARCH_HOPS == 0;
  if (!has_source && !notes_due) return;
  const bool carrier_due = has_source &&
                           mlsa_vocoder_control_wants_carrier(&self->control, base->clock.hops) &&
                           settings->carrier != MLSA_CARRIER_NOISE &&
                           !mlsa_is_one_signal(settings->source, settings->carrier);

  MlsaAnalysisRequest* request = mlsa_queue_request(base->queue);
  *request = (MlsaAnalysisRequest){
      .method = settings->method,
      .order = self->order,
      .literal_alpha = settings->literal_alpha,
      .gate_db = settings->gate_db,
      .track = self->control.track,
      .keeps_pitch = base->clock.hops % MLSA_PITCH_HOPS != 1,
      .range = settings->range,
      .source_channels = source_channels(self),
      .carrier_channels = carrier_due ? base->channels : 0,
  };
  mlsa_canceller_clean(self->canceller, self->source, &request->residual);
  const int length = mlsa_analysis_buffer_samples(base->rate_hz);
  float* buffer = request->buffers;
  for (int channel = 0; channel < request->source_channels; ++channel, buffer += length) {
    mlsa_delay_line_read(&self->source[channel], 0, length, buffer);
  }
  for (int channel = 0; channel < request->carrier_channels; ++channel, buffer += length) {
    mlsa_delay_line_read(&self->chosen[channel], 0, length, buffer);
  }
  if (notes_due) request_notes(self, request, buffer);
  mlsa_processor_submit(base, extra_hops(self));
}

static bool is_muted(const Vocoder* self) {
  return mlsa_ramp_rests_at(self->gain, 0);
}

// Gives the control the envelopes that have fallen due, and the carrier its notes.
static void collect_analysis(Vocoder* self) {
  const MlsaVocoderSettings* settings = &self->settings;
  const MlsaAnalysis* analysis = mlsa_queue_collect(self->base.queue, extra_hops(self));
  if (analysis) mlsa_vocoder_control_update(&self->control, settings, analysis);
  if (analysis && analysis->notes_measured) mlsa_carrier_follow(&self->carrier, &analysis->notes);
  if (settings->source != MLSA_SOURCE_FILE) {
    self->player.playing = false;
    return;
  }
  const float alpha = mlsa_vocoder_analyser_alpha(self->base.analysers[0], settings->literal_alpha);
  MlsaAnalysis stored = {.source.frame = {.alpha = alpha, .order = self->order}};
  const MlsaPitch pitch = mlsa_player_next(&self->player, &self->filter.grid, settings,
                                           latency_hops(self, settings), &stored.source);
  mlsa_pitch_keep(&self->control.track, pitch, 1);
  mlsa_vocoder_control_update(&self->control, settings, &stored);
}

// Aftertouch moves the formants as the `alpha` control would, within its range.
static void apply_touch(MlsaVocoderSettings* settings, const MlsaNotes* keyboard) {
  const float semitones = settings->touch_semitones * mlsa_notes_pressure(keyboard);
  if (semitones == 0) return;
  settings->alpha = mlsa_clamp(mlsa_warp_alpha_for_semitones(semitones, settings->alpha), 0,
                               MLSA_MAX_CONTROL_ALPHA);
}

// In the silence of a changeover, drops all that the old settings have left in the effect.
static void switch_to(Vocoder* self, const MlsaVocoderSettings* next) {
  for (int channel = 0; channel < self->base.channels; ++channel) {
    if (next->source != self->settings.source) mlsa_delay_line_clear(&self->source[channel]);
    if (next->carrier != self->settings.carrier) mlsa_delay_line_clear(&self->chosen[channel]);
  }
  mlsa_queue_reset(self->base.queue);
  mlsa_vocoder_control_switch(&self->control, next);
  mlsa_carrier_end_tails(&self->carrier);
  mlsa_guarded_reset(&self->filter);
  mlsa_limiter_init(&self->bursts, BURST_LIMITER);
  mlsa_leveller_forget(&self->leveller);
  mlsa_mixer_switch_wet(&self->base.mixer, &next->mixer);
}

// Returns whether the settings apply at once.
static bool take_settings(Vocoder* self) {
  MlsaVocoderSettings next = self->next_settings;
  apply_touch(&next, &self->carrier.note_source.keyboard);
  const bool first = !self->base.clock.started;
  if (first) self->changeover = mlsa_changeover_start(&next);
  const bool switched = mlsa_changeover_next(&self->changeover, &next, latency_hops(self, &next),
                                             self->base.clock.hop_samples);
  if (switched) switch_to(self, &next);
  self->settings = self->changeover.settings;
  const int order = self->settings.order;
  self->order +=
      first || switched ? order - self->order : (order > self->order) - (order < self->order);
  return first || switched;
}

static float burst_ratio(const Vocoder* self, float headroom, float levelled) {
  const float crest = headroom * mlsa_leveller_crest(&self->leveller) / levelled;
  return mlsa_min(crest, CREST_RATIO) * self->plan.expected_gain;
}

static void start_hop(MlsaProcessor* base) {
  Vocoder* self = (Vocoder*)base;
  const int hop = base->clock.hop_samples;
  const bool first = !base->clock.started;
  const bool jump = take_settings(self);
  const MlsaVocoderSettings* settings = &self->settings;

  set_canceller(self);
  collect_analysis(self);
  MlsaTargets* plan = &self->plan;
  const float heard_gain = first ? 0 : plan->gain * self->changeover.progress.from;
  const float headroom = mlsa_changeover_headroom(&self->changeover);
  if (isinf(headroom)) mlsa_leveller_follow_peaks(&self->leveller, heard_gain, plan->expected_gain);
  const float last_levelled = self->leveller.makeup.gain.to;
  const float levelled = mlsa_leveller_next(&self->leveller, plan->meant_power, heard_gain,
                                            mlsa_changeover_doubt(&self->changeover));
  mlsa_vocoder_control_plan(&self->control, settings, jump, plan);

  mlsa_carrier_start_hop(&self->carrier, settings, &self->control.track, jump);
  mlsa_hiss_start_hop(&self->hiss, plan->noise, plan->carrier_rms);
  mlsa_fader_set_target(&self->aligned, settings->timing == MLSA_TIMING_ALIGNED ? 1 : 0, first,
                        hop);
  mlsa_limiter_start_hop(&self->bursts,
                         burst_ratio(self, headroom, mlsa_max(last_levelled, levelled)), hop);
  if (first) self->gain = mlsa_ramp_at_rest(plan->gain);
  mlsa_ramp_to(&self->gain, plan->gain * levelled, hop);
  mlsa_mixer_start_hop(&base->mixer, &settings->mixer, first, hop);
  if (is_muted(self)) {
    mlsa_guarded_idle(&self->filter);
  } else {
    mlsa_guarded_start_hop(&self->filter, &plan->frame);
  }
}

// Remembers a signal, and delays it as far as the timing asks.
static void delay(const Vocoder* self, MlsaDelayLine* line, MlsaRamp aligned, MlsaSpan span,
                  float* signal) {
  mlsa_delay_line_write(line, signal, span.count);
  if (mlsa_ramp_rests_at(aligned, 0)) return;
  float late[MLSA_MAX_HOP];
  mlsa_delay_line_read(line, self->aligned_latency, span.count, late);
  mlsa_ramp_cross(aligned, span, late, signal);
}

// A synth that follows the source's pitch is as late as the analysis already.
static MlsaRamp carrier_delay(const MlsaVocoderSettings* settings) {
  const bool delayed = settings->timing == MLSA_TIMING_ALIGNED &&
                       !mlsa_follows_pitch(settings->carrier, settings->notes);
  return mlsa_ramp_at_rest(delayed ? 1 : 0);
}

// A channel that the source lacks is written too, so that it holds no old sound for a later one.
static void take_source(Vocoder* self, int channels, float* const* input, const float* sidechain,
                        int count) {
  const bool from_input = self->settings.source == MLSA_SOURCE_INPUT;
  mlsa_scope_take_source(&self->base.scope, from_input ? input[0] : sidechain, count);
  if (from_input && channels > 1) {
    mlsa_scope_meter(&self->base.scope, MLSA_METER_SOURCE, input[1], count);
  }
  float clean[MLSA_MAX_HOP];
  for (int c = 0; c < channels; ++c) {
    if (c < source_channels(self)) {
      mlsa_rumble_remove(&self->rumble[c], from_input ? input[c] : sidechain, count, clean);
    } else if (c == 0) {
      memset(clean, 0, (size_t)count * sizeof(float));
    }
    mlsa_delay_line_write(&self->source[c], clean, count);
  }
}

static void render_carrier(Vocoder* self, MlsaSpan span, const float* const* input,
                           const float* sidechain, float* const* out) {
  if (!mlsa_cancels_in_carrier(&self->settings)) {
    mlsa_carrier_render(&self->carrier, span, input, sidechain, out);
    return;
  }
  float source[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  for (int c = 0; c < self->base.channels; ++c) {
    mlsa_delay_line_read(&self->source[c], 0, span.count, source[c]);
    if (c < source_channels(self)) {
      mlsa_canceller_clean_ahead(self->canceller, c, span.count, source[c]);
    }
  }
  mlsa_carrier_render(&self->carrier, span, (const float*[]){source[0], source[1]}, source[0], out);
}

static void process_span(MlsaProcessor* base, const MlsaBuffers* buffers, MlsaSpan span) {
  Vocoder* self = (Vocoder*)base;
  const int channels = base->channels > 1 ? 2 : 1;
  float scratch[3][MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  float* const dry[] = {scratch[0][0], scratch[0][1]};
  float* const carrier[] = {scratch[1][0], scratch[1][1]};
  float* const wet[] = {scratch[2][0], scratch[2][1]};
  float sidechain[MLSA_MAX_HOP];

  mlsa_sanitise(buffers->sidechain, span.count, sidechain);
  for (int c = 0; c < channels; ++c) mlsa_sanitise(buffers->in[c], span.count, dry[c]);

  take_source(self, channels, dry, sidechain, span.count);
  render_carrier(self, span, (const float* const*)dry, sidechain, carrier);
  for (int c = 0; c < channels; ++c) {
    mlsa_scope_meter(&base->scope, MLSA_METER_CARRIER, carrier[c], span.count);
    mlsa_sanitise_for_bypass(buffers->in[c], span.count, dry[c]);
    delay(self, &self->input[c], self->aligned.ramp, span, dry[c]);
    delay(self, &self->chosen[c], carrier_delay(&self->settings), span, carrier[c]);
  }
  delay(self, &self->sidechain, self->aligned.ramp, span, sidechain);
  mlsa_hiss_blend(&self->hiss, span, carrier);

  mlsa_guarded_process(&self->filter, (const float* const*)carrier, wet, span.count);
  mlsa_limiter_process(&self->bursts, span, channels, (const float* const*)carrier, wet);
  mlsa_leveller_measure(&self->leveller, span, (const float* const*)carrier,
                        (const float* const*)wet);
  for (int c = 0; c < channels; ++c) {
    mlsa_ramp_scale(self->gain, span, wet[c]);
    mlsa_changeover_fade(&self->changeover, span, wet[c]);
  }
  mlsa_processor_deliver(base, buffers, span, (const float* const*)dry, sidechain, wet);
  mlsa_canceller_send(self->canceller, (const float* const*)wet, span.count);
}

const MlsaProcessorKind MLSA_VOCODER = {
    .bytes = sizeof(Vocoder),
    .new_analyser = mlsa_vocoder_analyser_new,
    .free_analyser = mlsa_vocoder_analyser_free,
    .analyse = mlsa_vocoder_analyser_run,
    .request_bytes = request_bytes,
    .result_bytes = sizeof(MlsaAnalysis),
    .init = init,
    .destroy = destroy,
    .reset = reset,
    .start_hop = start_hop,
    .request_frame = request_frame,
    .process_span = process_span,
    .begin_phrase = begin_phrase,
    .filter = filter,
    .view = view,
};
