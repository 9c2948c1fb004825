// What is filtered: the input, the synth, noise or the sidechain, with noise blended in on
// consonants.
#pragma once

#include "dsp/excitation/noise.h"
#include "dsp/vocoder/settings.h"

typedef struct {
  int channels;
  int hop_samples;
  float noise_scale;  ///< Keeps the audible part of the noise the same at high rates.
  MlsaSynth synth;
  MlsaNotes notes;
  MlsaNoise noise[MLSA_MAX_CHANNELS];
  MlsaNoise hiss[MLSA_MAX_CHANNELS];
  MlsaFader kinds[MLSA_CARRIERS];
  MlsaRamp tone_gain;
  MlsaRamp hiss_gain;
} MlsaCarrier;

void mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels);

MLSA_REALTIME void mlsa_carrier_reset(MlsaCarrier* carrier);

/// Starts a hop in which `noise_share` of the carrier's power, `rms` squared, gives way to noise.
MLSA_REALTIME void mlsa_carrier_aim(MlsaCarrier* carrier, const MlsaVocoderSettings* settings,
                                    float noise_share, float rms, bool jump);

/// The chosen carrier, for each channel.
MLSA_REALTIME void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span,
                                       const float* const* input, const float* sidechain,
                                       float* const* out);

/// Blends in the consonants' noise.
MLSA_REALTIME void mlsa_carrier_add_hiss(MlsaCarrier* carrier, MlsaSpan span, float* const* signal);
