// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's analysis at any frame period: F0, a pitch-adaptive envelope and band aperiodicity. Each
// frame is centred on its own sample.
#pragma once

#include "dsp/analysis/framer.h"
#include "dsp/speech/frame.h"
#include "dsp/speech/recovery.h"
#include "dsp/voice/analyser.h"

typedef struct {
  double rate_hz;
  int order;
  float alpha;
  int period;
  float full_scale;  ///< Of the samples. The envelopes are at their scale.
} MlsaSpeechAnalysisSettings;

/// F0 is the median of up to this many frames on each side, so frames are given that much later.
enum { MLSA_MAX_MEDIAN_REACH = 2 };

typedef void MlsaSpeechSink(void* context, const MlsaSpeechFrame* frame);

typedef struct {
  MlsaSpeechAnalysisSettings settings;
  MlsaFramer framer;
  MlsaVoiceAnalyser* analyser;
  MlsaVoiceRequest* request;
  MlsaRecovery recovery;
  int heard_samples;                                      ///< Of the first voice.
  int reach;                                              ///< Of the median.
  MlsaSpeechFrame recent[2 * MLSA_MAX_MEDIAN_REACH + 1];  ///< The newest first.
  int held;                                               ///< Frames that are still to be given.

  // During a call.
  MlsaSpeechSink* sink;
  void* context;
} MlsaSpeechAnalysis;

/// Returns false if there is no memory; mlsa_speech_analysis_destroy is safe either way.
bool mlsa_speech_analysis_init(MlsaSpeechAnalysis* analysis,
                               const MlsaSpeechAnalysisSettings* settings);

void mlsa_speech_analysis_destroy(MlsaSpeechAnalysis* analysis);

MLSA_REALTIME void mlsa_speech_analysis_reset(MlsaSpeechAnalysis* analysis);

/// How many frames mlsa_speech_analysis_run would now give.
MLSA_REALTIME size_t mlsa_speech_analysis_count(const MlsaSpeechAnalysis* analysis,
                                                const float* samples, size_t count);

/// Gives each frame that the samples complete. NULL `samples` end the signal, and reset.
MLSA_REALTIME void mlsa_speech_analysis_run(MlsaSpeechAnalysis* analysis, const float* samples,
                                            size_t count, MlsaSpeechSink* sink, void* context);
