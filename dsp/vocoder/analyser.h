// SPDX-License-Identifier: GPL-2.0-or-later
// Turns buffers of the source and the carrier into envelopes and notes. The result depends on the
// request alone, so any thread with an analyser of its own may do it.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/doubler/multipitch.h"
#include "dsp/feedback/residual.h"
#include "dsp/pitch/nccf.h"
#include "dsp/vocoder/settings.h"

/// F0 is estimated once in this many hops, and never in a hop that analyses the carrier.
enum { MLSA_PITCH_HOPS = 2 };

typedef struct MlsaVocoderAnalyser MlsaVocoderAnalyser;

typedef struct {
  MlsaMethod method;
  int order;
  bool literal_alpha;
  float gate_db;
  MlsaPitchTrack track;  ///< Of the source.
  MlsaPitchRange range;
  bool keeps_pitch;        ///< Uses the track's last decision, to save looking again.
  int source_channels;     ///< 0 to leave the source out.
  int carrier_channels;    ///< 0 to leave the carrier out.
  int note_channels;       ///< 0 to leave the carrier's notes out.
  float note_age_seconds;  ///< Of the last decimated sample, when the result falls due.
  MlsaResidual residual;   ///< The feedback that is still in the source.
  /// The source's channels, without their rumble, then the carrier's, then those for its notes.
  float buffers[];
} MlsaAnalysisRequest;

/// A sound's colour and loudness at one moment.
typedef struct {
  bool measured;
  float power;  ///< Mean square. At 0 the sound is silent, and `frame` means nothing.
  MlsaCepstrum frame;
} MlsaEnvelope;

typedef struct {
  MlsaEnvelope source;
  bool pitch_measured;
  /// Of the source. Later requests are on their way, so only the receiver's track is up to date.
  MlsaCandidates candidates;
  MlsaEnvelope carrier;
  bool notes_measured;
  MlsaMultipitchEstimate notes;  ///< The carrier's.
} MlsaAnalysis;

/// Returns NULL if there is no memory.
void* mlsa_vocoder_analyser_new(double rate_hz);

void mlsa_vocoder_analyser_free(void* analyser);

/// How long before an analysis buffer's end is the sound that the source's envelope describes. For
/// a voice under 120 Hz it is more.
MLSA_REALTIME int mlsa_vocoder_analyser_delay_samples(double rate_hz);

/// The axis of the frames.
MLSA_REALTIME float mlsa_vocoder_analyser_alpha(const MlsaVocoderAnalyser* analyser,
                                                bool literal_alpha);

/// Turns an MlsaAnalysisRequest into an MlsaAnalysis.
MLSA_REALTIME void mlsa_vocoder_analyser_run(void* analyser, const void* request, void* result);
