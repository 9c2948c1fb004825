// The vocoder behind the plugin's ports.

#include "dsp/vocoder/vocoder.h"
#include "plugin/processor.h"

static void* create(double rate_hz, int channels) {
  return mlsa_vocoder_new(rate_hz, channels);
}

static void destroy(void* self) {
  mlsa_vocoder_free(self);
}

static MlsaQueue* queue(void* self) {
  return mlsa_vocoder_queue(self);
}

static MlsaScope* scope(void* self) {
  return mlsa_vocoder_scope(self);
}

static void reset(void* self) {
  mlsa_vocoder_reset(self);
}

static int set(void* self, const float* controls) {
  MlsaVocoderSettings settings = {
      .source = (MlsaSource)controls[MLSA_PORT_SOURCE],
      .method = (MlsaMethod)controls[MLSA_PORT_ANALYSIS],
      .order = (int)controls[MLSA_PORT_ORDER],
      .timing = (MlsaTiming)controls[MLSA_PORT_TIMING],
      .attack_seconds = controls[MLSA_PORT_ATTACK] / 1000,
      .release_seconds = controls[MLSA_PORT_RELEASE] / 1000,
      .gate_db = controls[MLSA_PORT_GATE],
      .freeze = controls[MLSA_PORT_FREEZE] > 0,
      .position = mlsa_percent(controls[MLSA_PORT_POSITION]),
      .speed = controls[MLSA_PORT_SPEED],
      .carrier = (MlsaCarrierKind)controls[MLSA_PORT_CARRIER],
      .wave = (MlsaWave)controls[MLSA_PORT_WAVE],
      .detune_cents = controls[MLSA_PORT_DETUNE],
      .unvoiced = mlsa_percent(controls[MLSA_PORT_UNVOICED]),
      .alpha = controls[MLSA_PORT_ALPHA],
      .literal_alpha = controls[MLSA_PORT_LITERAL_ALPHA] > 0,
      .depth = mlsa_percent(controls[MLSA_PORT_DEPTH]),
      .whiten = mlsa_percent(controls[MLSA_PORT_WHITEN]),
      .follow = mlsa_percent(controls[MLSA_PORT_FOLLOW]),
      .mixer = mlsa_mixer_settings(controls),
  };
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) settings.frame[m] = controls[MLSA_PORT_C0 + m];
  mlsa_vocoder_set(self, &settings);
  return mlsa_vocoder_latency(self);
}

static void midi(void* self, const uint8_t* message, size_t size) {
  mlsa_vocoder_midi(self, message, size);
}

static void process(void* self, const MlsaBuffers* buffers, size_t count) {
  mlsa_vocoder_process(self, buffers, count);
}

static const MlsaCepstrum* filter(void* self) {
  return mlsa_vocoder_filter(self);
}

static void view(void* self, MlsaView* out) {
  mlsa_vocoder_view(self, out);
}

static void play(void* self, const MlsaClip* clip) {
  mlsa_vocoder_play(self, clip);
}

const MlsaProcessorClass MLSA_VOCODER_PROCESSOR = {
    create, destroy, queue, scope, reset, set, midi, process, filter, view, play,
};
