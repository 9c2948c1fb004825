// SPDX-License-Identifier: GPL-2.0-or-later
// What is filtered: the input, the synth, noise or the sidechain, with its notes doubled if it is
// dull or high.
#pragma once

#include "dsp/analysis/decimator.h"
#include "dsp/doubler/doubler.h"
#include "dsp/excitation/noise.h"
#include "dsp/vocoder/note_source.h"

typedef struct {
  int channels;
  int hop_samples;
  float noise_scale;
  MlsaSynth synth;
  MlsaNoteSource note_source;
  MlsaNoise noise[MLSA_MAX_CHANNELS];
  MlsaFader kinds[MLSA_CARRIERS];

  MlsaSmoother enrich;
  MlsaSmoother sub;
  bool doubling;
  bool finds_notes;  ///< The doubler's notes are not known, and must be found by analysis.
  MlsaDecimator decimators[MLSA_MAX_CHANNELS];  ///< They hold the carrier before it is doubled.
  MlsaDoubler doubler;
} MlsaCarrier;

/// How many hops pass between two searches for the carrier's notes.
enum { MLSA_NOTE_SEARCH_HOPS = 2 };

/// Returns false if there is no memory; mlsa_carrier_destroy is safe either way.
bool mlsa_carrier_init(MlsaCarrier* carrier, double rate_hz, int channels);

void mlsa_carrier_destroy(MlsaCarrier* carrier);

MLSA_REALTIME void mlsa_carrier_reset(MlsaCarrier* carrier);

/// Ends at once the notes that are fading, and the doubler's. The keys that are held stay.
MLSA_REALTIME void mlsa_carrier_end_tails(MlsaCarrier* carrier);

/// Copies what mlsa_multipitch_find needs. Returns how many samples ago the last of it was
/// played.
MLSA_REALTIME int mlsa_carrier_read_decimated(const MlsaCarrier* carrier, float* samples);

/// Takes the notes that an analysis has found, before the hop is started.
MLSA_REALTIME void mlsa_carrier_follow(MlsaCarrier* carrier,
                                       const MlsaMultipitchEstimate* estimate);

/// Starts a hop. `track` is the source's. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_carrier_start_hop(MlsaCarrier* carrier, const MlsaVocoderSettings* settings,
                                          const MlsaPitchTrack* track, bool jump);

/// The chosen carrier, for each channel.
MLSA_REALTIME void mlsa_carrier_render(MlsaCarrier* carrier, MlsaSpan span,
                                       const float* const* input, const float* sidechain,
                                       float* const* out);
