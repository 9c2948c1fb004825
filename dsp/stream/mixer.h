// The way in and the way out of a processor: input cleaning, dry/wet mix, gain, bypass, and the
// last guard on what is heard.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/core/realtime.h"

typedef struct {
  float mix;  ///< 0 dry, 1 wet.
  float gain_db;
  bool enabled;
} MlsaMixerSettings;

typedef struct {
  MlsaFader wet;
  MlsaFader dry;
  MlsaFader enabled;
} MlsaMixer;

/// Copies a host's samples, with NaN made 0 and absurd values bounded. NULL is silence.
MLSA_REALTIME void mlsa_mixer_admit(const float* in, int count, float* out);

/// Starts a hop. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_mixer_aim(MlsaMixer* mixer, const MlsaMixerSettings* settings, bool jump,
                                  int hop_samples);

/// Mixes one channel. The result is exactly linear up to +-1 (+-2 when bypassed), never passes
/// +-2, and is finite even if `wet` is not.
MLSA_REALTIME void mlsa_mixer_process(const MlsaMixer* mixer, MlsaSpan span, const float* dry,
                                      const float* wet, float* out);
