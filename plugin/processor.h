// What an instance needs of its signal processing. Each family of plugins has one of these; the
// contracts are those of dsp/vocoder/vocoder.h.
#pragma once

#include <stdint.h>

#include "dsp/stream/buffers.h"
#include "dsp/stream/queue.h"
#include "dsp/stream/scope.h"
#include "dsp/vocoder/clip.h"
#include "plugin/interface/ports.h"

typedef struct {
  void* (*create)(double rate_hz, int channels);
  void (*destroy)(void* self);
  MlsaQueue* (*queue)(void* self);
  MlsaScope* (*scope)(void* self);
  MLSA_REALTIME void (*reset)(void* self);

  /// Takes a valid value for each control, indexed by MlsaPortId. Returns the latency in samples.
  MLSA_REALTIME int (*set)(void* self, const float* controls);

  MLSA_REALTIME void (*midi)(void* self, const uint8_t* message, size_t size);
  MLSA_REALTIME void (*process)(void* self, const MlsaBuffers* buffers, size_t count);
  MLSA_REALTIME const MlsaCepstrum* (*filter)(void* self);
  MLSA_REALTIME void (*view)(void* self, MlsaView* view);
  MLSA_REALTIME void (*play)(void* self, const MlsaClip* clip);  ///< For a family that has a file.
} MlsaProcessorClass;

extern const MlsaProcessorClass MLSA_VOCODER_PROCESSOR;
extern const MlsaProcessorClass MLSA_VOICE_PROCESSOR;

static inline float mlsa_percent(float value) {
  return value / 100;
}

static inline MlsaMixerSettings mlsa_mixer_settings(const float* controls) {
  return (MlsaMixerSettings){
      .mix = mlsa_percent(controls[MLSA_PORT_MIX]),
      .gain_db = controls[MLSA_PORT_GAIN],
      .enabled = controls[MLSA_PORT_ENABLED] > 0,
  };
}
