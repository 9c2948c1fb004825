#include "dsp/voice/voice.h"

#include "dsp/analysis/offset.h"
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

typedef struct {
  MlsaProcessor base;
  MlsaHistory input;
  MlsaOffsetFilter offset;
  MlsaHistory centred;  ///< The input without its offset.
  MlsaVoiceSettings next_settings;
  MlsaVoiceSettings settings;
  MlsaArranger arranger;
  Seat seats[MLSA_ENGINES];
  MlsaEngineKind heard;
  float wet[MLSA_MAX_HOP];  ///< This hop's.
} Voice;

static size_t request_bytes(const MlsaProcessor* base) {
  return sizeof(MlsaVoiceRequest) + (size_t)mlsa_stretch_samples(base->rate_hz) * sizeof(float);
}

// A frame describes the centre of its stretch, and is reached at the end of an engine's hop.
static int latency(const MlsaProcessor* base) {
  return mlsa_stretch_samples(base->rate_hz) / 2 + mlsa_clock_slack(&base->clock) +
         (EXTRA_HOPS + MLSA_ENGINE_DELAY_HOPS + 1) * base->clock.hop_samples;
}

static bool init(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  bool complete = mlsa_history_init(&self->input, latency(base) + base->clock.hop_samples) &&
                  mlsa_history_init(&self->centred, self->input.size);
  for (int i = 0; i < MLSA_ENGINES; ++i) {
    complete &= (self->seats[i].engine = ENGINES[i]->create(base->rate_hz)) != NULL;
  }
  return complete;
}

static void destroy(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  mlsa_history_destroy(&self->input);
  mlsa_history_destroy(&self->centred);
  for (int i = 0; i < MLSA_ENGINES; ++i) ENGINES[i]->destroy(self->seats[i].engine);
}

static void reset(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  mlsa_history_clear(&self->input);
  mlsa_history_clear(&self->centred);
  self->offset = mlsa_offset_filter(base->rate_hz);
  mlsa_arranger_init(&self->arranger, base->rate_hz);
}

void mlsa_voice_set(MlsaProcessor* voice, const MlsaVoiceSettings* settings) {
  ((Voice*)voice)->next_settings = *settings;
}

static void midi(MlsaProcessor* base, const uint8_t* message, size_t size) {
  mlsa_notes_receive(&((Voice*)base)->arranger.melody.notes, message, size);
}

// The envelope that is being synthesised, against the nominal level.
static MlsaCepstrum filter(const MlsaProcessor* base) {
  MlsaCepstrum shown = ((const Voice*)base)->arranger.score.shapes[0].envelope;
  if (shown.order > 0) {
    shown.c[0] += mlsa_axis_density_db(1, (float)base->rate_hz) / MLSA_DB_PER_NEPER;
  }
  return shown;
}

static void view(const MlsaProcessor* base, MlsaView* out) {
  mlsa_arranger_view(&((const Voice*)base)->arranger, out);
}

static void request_frame(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  MlsaVoiceRequest* request = mlsa_queue_request(base->queue);
  *request = (MlsaVoiceRequest){
      .track = self->arranger.track,
      .wants_tract = self->settings.engine == MLSA_ENGINE_TRACT ||
                     self->seats[MLSA_ENGINE_TRACT].hops_played > 0,
      .tract_alpha = self->arranger.alpha.value,
  };
  mlsa_history_read(&self->centred, 0, mlsa_stretch_samples(base->rate_hz), request->samples);
  mlsa_processor_submit(base, EXTRA_HOPS);
}

static void play_engines(Voice* self) {
  const MlsaSpan hop = {0, self->base.clock.hop_samples};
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

static void start_hop(MlsaProcessor* base) {
  Voice* self = (Voice*)base;
  static const MlsaVoiceFrame SILENCE = {.silent = true};
  const bool jump = !base->clock.started;
  self->settings = self->next_settings;
  const MlsaVoiceFrame* frame = mlsa_queue_collect(base->queue, EXTRA_HOPS);
  mlsa_arranger_next(&self->arranger, &self->settings, jump, frame ? frame : &SILENCE);
  play_engines(self);
  mlsa_mixer_aim(&base->mixer, &self->settings.mixer, jump, base->clock.hop_samples);
}

static void process_span(MlsaProcessor* base, const MlsaBuffers* buffers, MlsaSpan span) {
  Voice* self = (Voice*)base;
  float dry[MLSA_MAX_HOP];
  mlsa_mixer_admit(buffers->in[0], span.count, dry);
  mlsa_scope_listen(&base->scope, dry, span.count);
  mlsa_history_write(&self->input, dry, span.count);
  mlsa_offset_remove(&self->offset, dry, span.count, dry);
  mlsa_history_write(&self->centred, dry, span.count);
  mlsa_history_read(&self->input, latency(base), span.count, dry);
  mlsa_processor_deliver(base, buffers, span, (const float*[]){dry},
                         (float*[]){self->wet + span.start});
}

const MlsaProcessorKind MLSA_VOICE = {
    .bytes = sizeof(Voice),
    .new_analyser = mlsa_listener_new,
    .free_analyser = mlsa_listener_free,
    .analyse = mlsa_listener_run,
    .request_bytes = request_bytes,
    .result_bytes = sizeof(MlsaVoiceFrame),
    .init = init,
    .destroy = destroy,
    .reset = reset,
    .start_hop = start_hop,
    .request_frame = request_frame,
    .process_span = process_span,
    .midi = midi,
    .latency = latency,
    .filter = filter,
    .view = view,
};
