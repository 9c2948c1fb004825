// MLSA Voice behind the plugin's ports.

#include "dsp/voice/voice.h"
#include "plugin/processor.h"

static void* create(double rate_hz, int channels) {
  (void)channels;
  return mlsa_voice_new(rate_hz);
}

static void destroy(void* self) {
  mlsa_voice_free(self);
}

static MlsaQueue* queue(void* self) {
  return mlsa_voice_queue(self);
}

static MlsaScope* scope(void* self) {
  return mlsa_voice_scope(self);
}

static void reset(void* self) {
  mlsa_voice_reset(self);
}

static int set(void* self, const float* controls) {
  const MlsaVoiceSettings settings = {
      .melody = (MlsaMelody)controls[MLSA_PORT_MELODY],
      .pitch_semitones = controls[MLSA_PORT_PITCH],
      .breath = mlsa_percent(controls[MLSA_PORT_BREATH]),
      .phase = mlsa_percent(controls[MLSA_PORT_PHASE]),
      .alpha = controls[MLSA_PORT_ALPHA],
      .engine = (MlsaEngineKind)controls[MLSA_PORT_ENGINE],
      .nasality = mlsa_percent(controls[MLSA_PORT_NASALITY]),
      .loss = mlsa_percent(controls[MLSA_PORT_LOSS]),
      .mixer = mlsa_mixer_settings(controls),
  };
  mlsa_voice_set(self, &settings);
  return mlsa_voice_latency(self);
}

static void midi(void* self, const uint8_t* message, size_t size) {
  mlsa_voice_midi(self, message, size);
}

static void process(void* self, const MlsaBuffers* buffers, size_t count) {
  mlsa_voice_process(self, buffers, count);
}

static const MlsaCepstrum* filter(void* self) {
  return mlsa_voice_filter(self);
}

static void view(void* self, MlsaView* out) {
  mlsa_voice_view(self, out);
}

const MlsaProcessorClass MLSA_VOICE_PROCESSOR = {
    create, destroy, queue, scope, reset, set, midi, process, filter, view, NULL,
};
