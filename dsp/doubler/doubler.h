// SPDX-License-Identifier: GPL-2.0-or-later
// Doubles a carrier's notes with bright oscillators: at their own pitch, which gives a dull sound
// harmonics (`enrich`), and one or two octaves down, which gives a high one partials that lie close
// enough to carry words (`sub`). Each note has its own oscillator, so a chord does not
// intermodulate. The carrier keeps its loudness.
#pragma once

#include "dsp/doubler/octave.h"
#include "dsp/doubler/oscillator.h"
#include "dsp/doubler/tonality.h"

enum {
  MLSA_DOUBLER_OSCILLATORS = 2 * MLSA_MAX_CHORD_NOTES,  ///< A chord, and the last one fading.
  MLSA_DOUBLER_GATE_HOPS = 3,                           ///< Half a period of the lowest bass.
};

typedef struct {
  float pulses[MLSA_MAX_HOP + 2 * MLSA_MAX_PULSE_SHAPE_REACH + 1];  ///< From the hop's start on.
  MlsaRamp dc;  ///< Of the pulses. It is subtracted, since a filter's tail would outlast the keys.
  float carrier[MLSA_MAX_HOP];  ///< This hop's, as it came.
} MlsaDoublerChannel;

/// What starts afresh when the doubler is switched on.
typedef struct {
  MlsaOscillator oscillators[MLSA_DOUBLER_OSCILLATORS];
  MlsaOctaveChoice choice;
  MlsaSmoother octaves[MLSA_DOUBLED_OCTAVES];  ///< Whether each sounds, from 0 to 1.
  MlsaTonality tonality;
  float hop_powers[MLSA_DOUBLER_GATE_HOPS];  ///< The carrier's, the newest first.
  float carrier_power;
  MlsaRamp gain;
  MlsaDoublerChannel channels[MLSA_MAX_CHANNELS];
} MlsaDoublerState;

typedef struct {
  int channels;
  int hop_samples;
  MlsaPulseShape shape;
  MlsaDoublerState now;
} MlsaDoubler;

/// Returns false if there is no memory; mlsa_doubler_destroy is safe either way.
bool mlsa_doubler_init(MlsaDoubler* doubler, double rate_hz, int channels);

void mlsa_doubler_destroy(MlsaDoubler* doubler);

MLSA_REALTIME void mlsa_doubler_reset(MlsaDoubler* doubler);

/// Takes the notes that are played, `seconds` after the last. Their ages count from the start of
/// the next hop.
MLSA_REALTIME void mlsa_doubler_follow(MlsaDoubler* doubler, const MlsaMultipitchEstimate* estimate,
                                       float seconds);

/// Starts a hop. The amounts are from 0 to 1; at 1 `enrich` adds as much power as the notes have.
MLSA_REALTIME void mlsa_doubler_start_hop(MlsaDoubler* doubler, float enrich, float sub);

/// Adds the oscillators to each channel of the carrier.
MLSA_REALTIME void mlsa_doubler_add(MlsaDoubler* doubler, MlsaSpan span, float* const* carrier);
