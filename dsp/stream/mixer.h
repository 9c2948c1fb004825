// The way in and the way out of a processor: input cleaning, dry/wet mix, gain, the limiter, and
// bypass.
#pragma once

#include "dsp/stream/limiter.h"

typedef struct {
  float mix;  ///< 0 dry, 1 wet.
  float gain_db;
  bool enabled;
} MlsaMixerSettings;

typedef struct {
  MlsaFader wet;
  MlsaFader dry;
  MlsaFader enabled;
  MlsaLimiter limiter;
} MlsaMixer;

/// Copies a host's samples, with NaN made 0 and absurd values bounded. NULL is silence.
MLSA_REALTIME void mlsa_mixer_admit(const float* in, int count, float* out);

/// The same for bypass: every finite sample is kept as it is, and the others are made 0.
MLSA_REALTIME void mlsa_mixer_keep(const float* in, int count, float* out);

MLSA_REALTIME void mlsa_mixer_reset(MlsaMixer* mixer);

/// Starts a hop. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_mixer_aim(MlsaMixer* mixer, const MlsaMixerSettings* settings, bool jump,
                                  int hop_samples);

/// Mixes the kept `input` into `wet`, which becomes the output. That is finite, and stays under
/// full scale, or under the recent peak of the input where that is higher. It never passes +-2,
/// except in bypass.
MLSA_REALTIME void mlsa_mixer_process(MlsaMixer* mixer, MlsaSpan span, int channels,
                                      const float* const* input, float* const* wet);
