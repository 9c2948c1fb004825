#include "dsp/voice/voice.h"

#include "dsp/stream/clock.h"
#include "dsp/voice/arranger.h"

// With the clock's slack, a helper has 6.7 ms for a frame.
enum { EXTRA_HOPS = 1 };

// An engine that is switched on plays unheard until frames made for it have come through.
enum { WARM_UP_HOPS = EXTRA_HOPS + MLSA_ENGINE_DELAY_HOPS + 4 };

static const MlsaEngine* const ENGINES[MLSA_ENGINES] = {
    [MLSA_ENGINE_MLSA] = &MLSA_MLSA_ENGINE,
    [MLSA_ENGINE_SUBBAND] = &MLSA_SUBBAND_ENGINE,
    [MLSA_ENGINE_TRACT] = &MLSA_TRACT_ENGINE,
};

typedef struct {
  void* engine;
  int hops_played;  ///< 0 while it rests.
  MlsaFader fader;
} Seat;

struct MlsaVoice {
  double rate_hz;
  int stretch_samples;
  MlsaListener* listeners[2];  ///< The audio thread's and the helper's.
  MlsaQueue* queue;
  MlsaHistory input;

  MlsaVoiceSettings next_settings;
  MlsaVoiceSettings settings;
  MlsaClock clock;
  MlsaArranger arranger;
  Seat seats[MLSA_ENGINES];
  MlsaEngineKind heard;
  float wet[MLSA_MAX_HOP];  ///< This hop's.
  MlsaMixer mixer;
  MlsaScope scope;
  MlsaCepstrum shown;
};

static void analyse(void* listener, const void* request, void* result) {
  mlsa_listener_run(listener, request, result);
}

// A frame describes the centre of its stretch, and is reached at the end of an engine's hop.
int mlsa_voice_latency(const MlsaVoice* voice) {
  return voice->stretch_samples / 2 + mlsa_clock_slack(&voice->clock) +
         (EXTRA_HOPS + MLSA_ENGINE_DELAY_HOPS + 1) * voice->clock.hop_samples;
}

static bool allocate(MlsaVoice* self) {
  bool complete = true;
  for (int i = 0; i < 2; ++i) {
    complete &= (self->listeners[i] = mlsa_listener_new(self->rate_hz)) != NULL;
  }
  for (int i = 0; i < MLSA_ENGINES; ++i) {
    complete &= (self->seats[i].engine = ENGINES[i]->create(self->rate_hz)) != NULL;
  }
  self->queue = mlsa_queue_new(&(MlsaQueueTask){
      sizeof(MlsaVoiceRequest) + (size_t)self->stretch_samples * sizeof(float),
      sizeof(MlsaVoiceFrame), analyse, self->listeners[0], self->listeners[1], self->rate_hz});
  return complete && self->queue && mlsa_scope_init(&self->scope, self->rate_hz) &&
         mlsa_history_init(&self->input, mlsa_voice_latency(self) + self->clock.hop_samples);
}

MlsaVoice* mlsa_voice_new(double rate_hz) {
  MlsaVoice* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = rate_hz;
  self->stretch_samples = mlsa_listener_samples(rate_hz);
  self->clock = mlsa_clock_start(rate_hz);
  if (!allocate(self)) {
    mlsa_voice_free(self);
    return NULL;
  }
  mlsa_voice_reset(self);
  return self;
}

void mlsa_voice_free(MlsaVoice* voice) {
  if (!voice) return;
  mlsa_history_destroy(&voice->input);
  mlsa_scope_destroy(&voice->scope);
  mlsa_queue_free(voice->queue);
  for (int i = 0; i < MLSA_ENGINES; ++i) ENGINES[i]->destroy(voice->seats[i].engine);
  for (int i = 0; i < 2; ++i) mlsa_listener_free(voice->listeners[i]);
  free(voice);
}

MlsaQueue* mlsa_voice_queue(MlsaVoice* voice) {
  return voice->queue;
}

MlsaScope* mlsa_voice_scope(MlsaVoice* voice) {
  return &voice->scope;
}

const MlsaCepstrum* mlsa_voice_filter(MlsaVoice* voice) {
  voice->shown = voice->arranger.score.shapes[0].envelope;
  if (voice->shown.order > 0) {
    voice->shown.c[0] += mlsa_axis_density_db(1, (float)voice->rate_hz) / MLSA_DB_PER_NEPER;
  }
  return &voice->shown;
}

void mlsa_voice_view(const MlsaVoice* voice, MlsaView* view) {
  mlsa_arranger_view(&voice->arranger, view);
}

void mlsa_voice_reset(MlsaVoice* voice) {
  mlsa_history_clear(&voice->input);
  mlsa_queue_reset(voice->queue);
  voice->clock = mlsa_clock_start(voice->rate_hz);
  mlsa_arranger_init(&voice->arranger, voice->rate_hz);
}

void mlsa_voice_set(MlsaVoice* voice, const MlsaVoiceSettings* settings) {
  voice->next_settings = *settings;
}

void mlsa_voice_midi(MlsaVoice* voice, const uint8_t* message, size_t size) {
  mlsa_notes_receive(&voice->arranger.melody.notes, message, size);
}

static void request_frame(MlsaVoice* self) {
  MlsaVoiceRequest* request = mlsa_queue_request(self->queue);
  *request = (MlsaVoiceRequest){
      .track = self->arranger.track,
      .wants_tract = self->settings.engine == MLSA_ENGINE_TRACT ||
                     self->seats[MLSA_ENGINE_TRACT].hops_played > 0,
      .tract_alpha = self->arranger.alpha.value,
  };
  mlsa_history_read(&self->input, 0, self->stretch_samples, request->samples);
  mlsa_queue_submit(self->queue,
                    mlsa_clock_slack(&self->clock) + EXTRA_HOPS * self->clock.hop_samples);
}

static void play_engines(MlsaVoice* self) {
  const MlsaSpan hop = {0, self->clock.hop_samples};
  const MlsaEngineKind wanted = self->settings.engine;
  const bool idle = mlsa_arranger_is_idle(&self->arranger);
  if (idle || self->seats[wanted].hops_played == WARM_UP_HOPS) self->heard = wanted;
  memset(self->wet, 0, (size_t)hop.count * sizeof(float));
  for (unsigned kind = 0; kind < MLSA_ENGINES; ++kind) {
    Seat* seat = &self->seats[kind];
    mlsa_fader_aim(&seat->fader, kind == self->heard ? 1 : 0, idle, hop.count);
    if (idle || (kind != wanted && mlsa_ramp_rests_at(seat->fader.ramp, 0))) {
      seat->hops_played = 0;
      continue;
    }
    if (seat->hops_played == 0) ENGINES[kind]->reset(seat->engine);
    seat->hops_played = mlsa_min_int(seat->hops_played + 1, WARM_UP_HOPS);
    float played[MLSA_MAX_HOP];
    ENGINES[kind]->render(seat->engine, &self->arranger.score, played);
    mlsa_ramp_add(seat->fader.ramp, hop, played, self->wet);
  }
}

static void start_hop(MlsaVoice* self) {
  static const MlsaVoiceFrame SILENCE = {.silent = true};
  const bool jump = !self->clock.started;
  self->settings = self->next_settings;
  const MlsaVoiceFrame* frame = mlsa_queue_collect(self->queue, EXTRA_HOPS);
  mlsa_arranger_next(&self->arranger, &self->settings, jump, frame ? frame : &SILENCE);
  play_engines(self);
  mlsa_mixer_aim(&self->mixer, &self->settings.mixer, jump, self->clock.hop_samples);
}

static void process_span(MlsaVoice* self, const MlsaBuffers* buffers, MlsaSpan span) {
  float dry[MLSA_MAX_HOP];
  mlsa_mixer_admit(buffers->in[0], span.count, dry);
  mlsa_scope_listen(&self->scope, dry, span.count);
  mlsa_history_write(&self->input, dry, span.count);
  mlsa_history_read(&self->input, mlsa_voice_latency(self), span.count, dry);
  if (buffers->out[0]) {
    mlsa_mixer_process(&self->mixer, span, dry, self->wet + span.start, buffers->out[0]);
  }
  mlsa_scope_meter(&self->scope, MLSA_METER_OUTPUT, buffers->out[0], span.count);
}

void mlsa_voice_process(MlsaVoice* voice, const MlsaBuffers* buffers, size_t count) {
  MlsaBuffers rest = *buffers;
  while (count > 0) {
    if (mlsa_clock_at_hop(&voice->clock)) start_hop(voice);
    if (mlsa_clock_at_request(&voice->clock)) request_frame(voice);
    const MlsaSpan span = mlsa_clock_take(&voice->clock, count);
    process_span(voice, &rest, span);
    mlsa_queue_advance(voice->queue, span.count);
    mlsa_buffers_advance(&rest, (size_t)span.count);
    count -= (size_t)span.count;
  }
}
