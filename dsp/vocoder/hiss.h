// SPDX-License-Identifier: GPL-2.0-or-later
// The noise that joins the carrier, for the sounds of speech that notes cannot make.
#pragma once

#include "dsp/core/biquad.h"
#include "dsp/core/hop.h"
#include "dsp/excitation/noise.h"

/// Breath is noise below this, where a carrier of very high notes has nothing.
#define MLSA_BREATH_HZ 1000.0F

/// Against the carrier's power.
typedef struct {
  float hiss;    ///< The fraction of it that gives way to white noise, on consonants.
  float breath;  ///< The power that the breath added to it would have if it were white.
} MlsaNoiseBlend;

typedef struct {
  int channels;
  int hop_samples;
  float scale;
  MlsaNoise noise[MLSA_MAX_CHANNELS];
  MlsaBiquad low_pass[MLSA_MAX_CHANNELS];
  MlsaRamp tone_gain;
  MlsaRamp hiss_gain;
  MlsaRamp breath_gain;
} MlsaHiss;

MLSA_REALTIME MlsaHiss mlsa_hiss_start(double rate_hz, int channels);

/// Starts a hop.
MLSA_REALTIME void mlsa_hiss_start_hop(MlsaHiss* hiss, MlsaNoiseBlend blend, float carrier_rms);

/// Blends the noise into each channel of the carrier.
MLSA_REALTIME void mlsa_hiss_blend(MlsaHiss* hiss, MlsaSpan span, float* const* carrier);
