#include "dsp/vocoder/vocoder.h"

#include "dsp/filter/guard.h"
#include "dsp/stream/clock.h"
#include "dsp/stream/history.h"
#include "dsp/vocoder/carrier.h"
#include "dsp/vocoder/control.h"
#include "dsp/vocoder/limiter.h"
#include "dsp/vocoder/player.h"

// A helper has the clock's slack for a frame, and this much more when Aligned.
enum { ALIGNED_EXTRA_HOPS = 2 };

struct MlsaVocoder {
  double rate_hz;
  int channels;
  int aligned_latency;
  MlsaAnalyser* analysers[2];  ///< The audio thread's and the helper's.
  MlsaQueue* queue;
  MlsaHistory input[MLSA_MAX_CHANNELS];
  MlsaHistory sidechain;
  MlsaHistory chosen[MLSA_MAX_CHANNELS];  ///< The carrier.

  MlsaVocoderSettings next_settings;
  MlsaVocoderSettings settings;
  int order;  ///< Moves toward the setting by one a hop, so that detail comes and goes smoothly.
  MlsaClock clock;
  MlsaPlayer player;
  MlsaControl control;
  MlsaPlan plan;
  MlsaCarrier carrier;
  MlsaFader aligned;
  MlsaGuardedFilter filter;
  MlsaLimiter limiter;
  MlsaRamp gain;
  MlsaMixer mixer;
  MlsaScope scope;
};

static void analyse(void* analyser, const void* request, void* result) {
  mlsa_analyser_run(analyser, request, result);
}

static bool allocate(MlsaVocoder* self) {
  self->analysers[0] = mlsa_analyser_new(self->rate_hz);
  self->analysers[1] = mlsa_analyser_new(self->rate_hz);
  if (!self->analysers[0] || !self->analysers[1]) return false;

  // A frame is reached at the end of the hop in which it falls due.
  const int hop = mlsa_hop_samples(self->rate_hz);
  const int window = mlsa_analyser_window_samples(self->analysers[0]);
  self->clock = mlsa_clock_start(self->rate_hz);
  self->aligned_latency = mlsa_analyser_delay_samples(self->analysers[0]) +
                          mlsa_clock_slack(&self->clock) + (ALIGNED_EXTRA_HOPS + 1) * hop;

  const size_t window_bytes = 2 * (size_t)self->channels * (size_t)window * sizeof(float);
  self->queue = mlsa_queue_new(&(MlsaQueueTask){sizeof(MlsaAnalysisRequest) + window_bytes,
                                                sizeof(MlsaAnalysis), analyse, self->analysers[0],
                                                self->analysers[1], self->rate_hz});
  const int past = mlsa_max_int(window, self->aligned_latency + hop);
  bool complete = self->queue && mlsa_scope_init(&self->scope, self->rate_hz) &&
                  mlsa_history_init(&self->sidechain, past);
  for (int channel = 0; channel < self->channels; ++channel) {
    complete = complete && mlsa_history_init(&self->input[channel], past) &&
               mlsa_history_init(&self->chosen[channel], past);
  }
  return complete;
}

MlsaVocoder* mlsa_vocoder_new(double rate_hz, int channels) {
  MlsaVocoder* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = rate_hz;
  self->channels = channels;
  if (!allocate(self)) {
    mlsa_vocoder_free(self);
    return NULL;
  }
  mlsa_carrier_init(&self->carrier, rate_hz, channels);
  mlsa_guarded_init(&self->filter, rate_hz, channels);
  mlsa_vocoder_reset(self);
  return self;
}

void mlsa_vocoder_free(MlsaVocoder* vocoder) {
  if (!vocoder) return;
  for (int channel = 0; channel < vocoder->channels; ++channel) {
    mlsa_history_destroy(&vocoder->input[channel]);
    mlsa_history_destroy(&vocoder->chosen[channel]);
  }
  mlsa_history_destroy(&vocoder->sidechain);
  mlsa_scope_destroy(&vocoder->scope);
  mlsa_queue_free(vocoder->queue);
  mlsa_analyser_free(vocoder->analysers[0]);
  mlsa_analyser_free(vocoder->analysers[1]);
  free(vocoder);
}

MlsaQueue* mlsa_vocoder_queue(MlsaVocoder* vocoder) {
  return vocoder->queue;
}

MlsaScope* mlsa_vocoder_scope(MlsaVocoder* vocoder) {
  return &vocoder->scope;
}

const MlsaCepstrum* mlsa_vocoder_filter(const MlsaVocoder* vocoder) {
  return vocoder->filter.running ? &vocoder->filter.frame : &vocoder->plan.frame;
}

void mlsa_vocoder_view(const MlsaVocoder* vocoder, MlsaView* view) {
  mlsa_control_view(&vocoder->control, view);
  view->playhead = mlsa_player_playhead(&vocoder->player);
}

void mlsa_vocoder_play(MlsaVocoder* vocoder, const MlsaClip* clip) {
  if (clip != vocoder->player.clip) vocoder->player = (MlsaPlayer){.clip = clip};
}

void mlsa_vocoder_reset(MlsaVocoder* vocoder) {
  for (int channel = 0; channel < vocoder->channels; ++channel) {
    mlsa_history_clear(&vocoder->input[channel]);
    mlsa_history_clear(&vocoder->chosen[channel]);
  }
  mlsa_history_clear(&vocoder->sidechain);
  mlsa_queue_reset(vocoder->queue);
  vocoder->clock = mlsa_clock_start(vocoder->rate_hz);
  mlsa_control_init(&vocoder->control, &vocoder->filter.grid, vocoder->rate_hz);
  vocoder->player.playing = false;
  mlsa_carrier_reset(&vocoder->carrier);
  mlsa_guarded_reset(&vocoder->filter);
  mlsa_limiter_init(&vocoder->limiter, vocoder->rate_hz);
}

void mlsa_vocoder_set(MlsaVocoder* vocoder, const MlsaVocoderSettings* settings) {
  vocoder->next_settings = *settings;
}

void mlsa_vocoder_midi(MlsaVocoder* vocoder, const uint8_t* message, size_t size) {
  if (mlsa_notes_receive(&vocoder->carrier.notes, message, size)) vocoder->player.playing = false;
}

int mlsa_vocoder_latency(const MlsaVocoder* vocoder) {
  return vocoder->next_settings.timing == MLSA_TIMING_ALIGNED ? vocoder->aligned_latency : 0;
}

static int extra_hops(const MlsaVocoder* self) {
  return self->settings.timing == MLSA_TIMING_ALIGNED ? ALIGNED_EXTRA_HOPS : 0;
}

static void request_frame(MlsaVocoder* self) {
  const MlsaVocoderSettings* settings = &self->settings;
  if (settings->source == MLSA_SOURCE_OFF) return;
  const bool from_input = settings->source == MLSA_SOURCE_INPUT;
  const bool carrier_due = self->clock.hops % MLSA_CARRIER_HOPS == 0 &&
                           settings->carrier != MLSA_CARRIER_NOISE &&
                           !mlsa_is_one_signal(settings->source, settings->carrier);

  MlsaAnalysisRequest* request = mlsa_queue_request(self->queue);
  *request = (MlsaAnalysisRequest){
      .method = settings->method,
      .order = self->order,
      .literal_alpha = settings->literal_alpha,
      .gate_db = settings->gate_db,
      .source_channels = from_input ? self->channels : settings->source == MLSA_SOURCE_SIDECHAIN,
      .carrier_channels = carrier_due ? self->channels : 0,
  };
  const int length = mlsa_analyser_window_samples(self->analysers[0]);
  float* window = request->windows;
  for (int channel = 0; channel < request->source_channels; ++channel, window += length) {
    mlsa_history_read(from_input ? &self->input[channel] : &self->sidechain, 0, length, window);
  }
  for (int channel = 0; channel < request->carrier_channels; ++channel, window += length) {
    mlsa_history_read(&self->chosen[channel], 0, length, window);
  }
  mlsa_queue_submit(self->queue,
                    mlsa_clock_slack(&self->clock) + extra_hops(self) * self->clock.hop_samples);
}

static bool is_muted(const MlsaVocoder* self) {
  return mlsa_ramp_rests_at(self->gain, 0);
}

// Gives the control the envelopes that have fallen due.
static void listen(MlsaVocoder* self) {
  const MlsaVocoderSettings* settings = &self->settings;
  const bool off = settings->source == MLSA_SOURCE_OFF;
  const MlsaAnalysis* analysis = mlsa_queue_collect(self->queue, off ? 0 : extra_hops(self));
  if (analysis) mlsa_control_listen(&self->control, settings, analysis);
  if (settings->source != MLSA_SOURCE_FILE) {
    self->player.playing = false;
    return;
  }
  const float alpha = mlsa_analyser_alpha(self->analysers[0], settings->literal_alpha);
  MlsaAnalysis stored = {.source.frame = {.alpha = alpha, .order = self->order}};
  const int delay_hops = (int)lround((double)mlsa_vocoder_latency(self) / self->clock.hop_samples);
  mlsa_player_next(&self->player, &self->filter.grid, settings, delay_hops, &stored.source);
  mlsa_control_listen(&self->control, settings, &stored);
}

static void start_hop(MlsaVocoder* self) {
  const int hop = self->clock.hop_samples;
  const bool jump = !self->clock.started;
  self->settings = self->next_settings;
  const MlsaVocoderSettings* settings = &self->settings;

  self->order =
      jump ? settings->order
           : self->order + (settings->order > self->order) - (settings->order < self->order);

  listen(self);
  MlsaPlan* plan = &self->plan;
  mlsa_control_plan(&self->control, settings, jump, plan);

  mlsa_carrier_aim(&self->carrier, settings, plan->noise_share, plan->carrier_rms, jump);
  mlsa_fader_aim(&self->aligned, settings->timing == MLSA_TIMING_ALIGNED ? 1 : 0, jump, hop);
  mlsa_limiter_aim(&self->limiter, plan->expected_gain, hop);
  if (jump) self->gain = mlsa_ramp_at_rest(plan->gain);
  mlsa_ramp_aim(&self->gain, plan->gain, hop);
  mlsa_mixer_aim(&self->mixer, &settings->mixer, jump, hop);
  if (is_muted(self)) {
    mlsa_guarded_idle(&self->filter);
  } else {
    mlsa_guarded_aim(&self->filter, &plan->frame);
  }
}

// Remembers a signal, and delays it as far as the timing asks.
static void delay(const MlsaVocoder* self, MlsaHistory* history, MlsaSpan span, float* signal) {
  mlsa_history_write(history, signal, span.count);
  const MlsaRamp aligned = self->aligned.ramp;
  if (mlsa_ramp_rests_at(aligned, 0)) return;
  float late[MLSA_MAX_HOP];
  mlsa_history_read(history, self->aligned_latency, span.count, late);
  mlsa_ramp_scale(mlsa_ramp_complement(aligned), span, signal);
  mlsa_ramp_add(aligned, span, late, signal);
}

static void show_source(MlsaVocoder* self, float* const* input, const float* sidechain, int count) {
  const bool from_input = self->settings.source == MLSA_SOURCE_INPUT;
  mlsa_scope_listen(&self->scope, from_input ? input[0] : sidechain, count);
  if (from_input && self->channels > 1) {
    mlsa_scope_meter(&self->scope, MLSA_METER_SOURCE, input[1], count);
  }
}

static void process_span(MlsaVocoder* self, const MlsaBuffers* buffers, MlsaSpan span) {
  const int channels = self->channels > 1 ? 2 : 1;
  float scratch[3][MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  float* const dry[] = {scratch[0][0], scratch[0][1]};
  float* const carrier[] = {scratch[1][0], scratch[1][1]};
  float* const wet[] = {scratch[2][0], scratch[2][1]};
  float sidechain[MLSA_MAX_HOP];

  mlsa_mixer_admit(buffers->sidechain, span.count, sidechain);
  mlsa_history_write(&self->sidechain, sidechain, span.count);
  for (int c = 0; c < channels; ++c) mlsa_mixer_admit(buffers->in[c], span.count, dry[c]);

  mlsa_carrier_render(&self->carrier, span, (const float* const*)dry, sidechain, carrier);
  show_source(self, dry, sidechain, span.count);
  for (int c = 0; c < channels; ++c) {
    mlsa_scope_meter(&self->scope, MLSA_METER_CARRIER, carrier[c], span.count);
    delay(self, &self->input[c], span, dry[c]);
    delay(self, &self->chosen[c], span, carrier[c]);
  }
  mlsa_carrier_add_hiss(&self->carrier, span, carrier);

  mlsa_guarded_process(&self->filter, (const float* const*)carrier, wet, span.count);
  mlsa_limiter_process(&self->limiter, span, channels, (const float* const*)carrier, self->gain,
                       wet);
  for (int c = 0; c < channels; ++c) {
    if (buffers->out[c]) mlsa_mixer_process(&self->mixer, span, dry[c], wet[c], buffers->out[c]);
    mlsa_scope_meter(&self->scope, MLSA_METER_OUTPUT, buffers->out[c], span.count);
  }
}

void mlsa_vocoder_process(MlsaVocoder* vocoder, const MlsaBuffers* buffers, size_t count) {
  MlsaBuffers rest = *buffers;
  while (count > 0) {
    if (mlsa_clock_at_hop(&vocoder->clock)) start_hop(vocoder);
    if (mlsa_clock_at_request(&vocoder->clock)) request_frame(vocoder);
    const MlsaSpan span = mlsa_clock_take(&vocoder->clock, count);
    process_span(vocoder, &rest, span);
    mlsa_queue_advance(vocoder->queue, span.count);
    mlsa_buffers_advance(&rest, (size_t)span.count);
    count -= (size_t)span.count;
  }
}
