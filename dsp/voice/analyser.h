// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's analysis: F0, spectral envelope, band periodicity, glottal closure and glottal phase,
// from one analysis buffer. The result depends on the request alone, so any thread that has an
// analyser of its own may compute it.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/excitation/glottis.h"
#include "dsp/pitch/nccf.h"
#include "dsp/pitch/periodicity.h"
#include "dsp/tract/model.h"

#define MLSA_VOICE_SILENT_DB (-120.0F)

/// Unvoiced frames use the window length of this F0.
#define MLSA_UNVOICED_HZ 140.0F

typedef struct MlsaVoiceAnalyser MlsaVoiceAnalyser;

typedef struct {
  MlsaPitchTrack track;
  MlsaPitchRange range;
  float gate_power;  ///< Under this mean square, nothing is sung.
  float hops;        ///< Since the last frame.
  int age;           ///< The frame is to describe the voice this many samples before the end.
  int mark_lead;     ///< The mark is reported this many samples early.

  float assumed_hz;  ///< Unless it is 0, the frame is voiced at about this F0, with no search.
  float extra_smoothing_hz;  ///< The envelope is averaged over this much more than the pitch.
  bool skips_mark;           ///< Leaves out the mark and the phase, which change slowly.
  bool wants_phase;
  bool wants_tract;
  float tract_alpha;  ///< The axis on which the tract reads the envelope.
  float samples[];    ///< mlsa_analysis_buffer_samples of them.
} MlsaVoiceRequest;

/// The voice at one moment.
typedef struct {
  bool silent;  ///< Then nothing else is filled in.
  bool over_gate;
  MlsaCepstrum envelope;
  MlsaCandidates candidates;  ///< For the receiver's track, which may be newer than the request's.
  MlsaPitch pitch;
  float periodic[MLSA_BANDS];

  bool has_mark;
  float mark_samples;  ///< From that moment to a pitch mark near it.
  float mark_clarity;  ///< See MlsaGci. Like the mark and the phase, it is for voiced frames.
  bool has_phase;
  MlsaGlottalPhase phase;

  bool has_tract;
  MlsaTract tract;
} MlsaVoiceFrame;

/// Returns NULL if there is no memory.
void* mlsa_voice_analyser_new(double rate_hz);

/// The same for other envelopes than Voice's own. The floor is under their peak.
MlsaVoiceAnalyser* mlsa_voice_analyser_new_for(double rate_hz, int order, float alpha,
                                               float floor_db);

void mlsa_voice_analyser_free(void* analyser);

/// The pitch alone, `age` samples before the end of a request's.
MLSA_REALTIME MlsaPitch mlsa_voice_analyser_pitch(MlsaVoiceAnalyser* analyser,
                                                  const MlsaVoiceRequest* request, int age,
                                                  MlsaCandidates* candidates);

/// Turns an MlsaVoiceRequest into an MlsaVoiceFrame.
MLSA_REALTIME void mlsa_voice_analyser_run(void* analyser, const void* request, void* frame);
