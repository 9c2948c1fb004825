// What is filtered: the input, the synth, noise or the sidechain, enriched if it is dull.
#pragma once

#include "dsp/excitation/enricher.h"
#include "dsp/excitation/noise.h"
#include "dsp/vocoder/accompanist.h"

typedef struct {
  int channels;
  int hop_samples;
  float noise_scale;
  MlsaSynth synth;
  MlsaAccompanist accompanist;
  MlsaNoise noise[MLSA_MAX_CHANNELS];
  MlsaFader kinds[MLSA_CARRIERS];
  MlsaFader enrich;
  MlsaEnricher enrichers[MLSA_MAX_CHANNELS];
} MlsaCarrier;

void mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels);

MLSA_REALTIME void mlsa_carrier_reset(MlsaCarrier* carrier);

/// Starts a hop. `track` is the source's. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_carrier_aim(MlsaCarrier* carrier, const MlsaVocoderSettings* settings,
                                    const MlsaPitchTrack* track, bool jump);

/// The chosen carrier, for each channel.
MLSA_REALTIME void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span,
                                       const float* const* input, const float* sidechain,
                                       float* const* out);
