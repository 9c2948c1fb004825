// SPDX-License-Identifier: GPL-2.0-or-later
// An oscillator that follows one note of the carrier: a phase-locked loop (PLL) for each channel,
// assisted by a frequency-locked loop. Locked, it does not beat against the note, and it has the
// note's place between the channels.
#pragma once

#include "dsp/doubler/partial.h"
#include "dsp/doubler/pulse_shape.h"

/// The note, and one and two octaves under it.
enum { MLSA_DOUBLED_OCTAVES = 3 };

/// It starts zeroed, and is free while `hz` is 0.
typedef struct {
  float hz;
  float pull_hz[MLSA_MAX_CHANNELS];  ///< The phase loop's correction.
  float turns[MLSA_MAX_CHANNELS];    ///< Wraps with the lowest octave. Whole turns have a pulse.
  float rms[MLSA_MAX_CHANNELS];      ///< Of the note.
} MlsaOscillator;

/// Starts on a note, or moves toward a new measurement of it. The note's age counts from the time
/// of the oscillator's phase.
MLSA_REALTIME void mlsa_oscillator_follow(MlsaOscillator* oscillator, const MlsaPartial* note);

/// For a measurement that lacks its note. It is soon free.
MLSA_REALTIME void mlsa_oscillator_release(MlsaOscillator* oscillator);

/// Adds one channel's pulses for `count` samples, and moves its phase on. `heights` are those of
/// the trains at each octave, for a note whose rms is 1. Returns their DC.
MLSA_REALTIME float mlsa_oscillator_add(MlsaOscillator* oscillator, int channel,
                                        const MlsaPulseShape* shape, const float* heights,
                                        int count, float* signal);

static inline float mlsa_oscillator_power(const MlsaOscillator* oscillator) {
  return oscillator->rms[0] * oscillator->rms[0] + oscillator->rms[1] * oscillator->rms[1];
}
