// SPDX-License-Identifier: GPL-2.0-or-later
// The built-in carrier: a polyphonic synth with three band-limited oscillators a note.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/doubler/partial.h"
#include "dsp/notes/keyboard.h"

typedef enum { MLSA_WAVE_SAW, MLSA_WAVE_SQUARE, MLSA_WAVE_PULSE, MLSA_WAVES } MlsaWave;

/// A note at velocity 100 is at -22 dBFS, so that a triad is near the -18 that `follow` expects.
#define MLSA_NOTE_RMS 0.1F

enum {
  MLSA_UNISON = 3,
  MLSA_PARTS = 2,
  MLSA_EDGE_REACH = 12,  ///< Samples on each side of a jump that are corrected.
  MLSA_EDGE_STEPS = 64,  ///< Table entries a sample.
};

/// Some notes, and a fader for them all.
typedef struct {
  MlsaNotes* notes;
  MlsaRamp gain;
} MlsaPart;

typedef struct {
  float rate_hz;
  int channels;
  int hop_samples;
  float edge[MLSA_EDGE_REACH * MLSA_EDGE_STEPS + 2];  ///< A sharp step less a band-limited one.

  uint32_t phases[MLSA_PARTS * MLSA_MAX_NOTES][MLSA_UNISON];
  MlsaSmoother detune_cents;
  MlsaFader waves[MLSA_WAVES];
  MlsaFader centre;
  MlsaFader sides;
} MlsaSynth;

void mlsa_synth_init(MlsaSynth* synth, double rate_hz, int channels);

MLSA_REALTIME void mlsa_synth_reset(MlsaSynth* synth);

/// Starts a hop. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_synth_start_hop(MlsaSynth* synth, MlsaWave wave, float detune_cents,
                                        bool jump);

/// The notes of MLSA_PARTS parts, as they stand before the next sample. Of too many, those that
/// are loudest.
MLSA_REALTIME void mlsa_synth_describe(const MlsaSynth* synth, const MlsaPart* parts,
                                       MlsaMultipitchEstimate* estimate);

/// Plays MLSA_PARTS parts, and moves their notes' levels on.
MLSA_REALTIME void mlsa_synth_render(MlsaSynth* synth, const MlsaPart* parts, MlsaSpan span,
                                     float* const* out);
