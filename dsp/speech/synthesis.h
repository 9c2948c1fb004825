// SPDX-License-Identifier: GPL-2.0-or-later
// Speech from frames of any period, through one of Voice's engines.
//
//   frames -> postfilter, formant shift -> interpolation to hops -> mixed excitation -> engine
//
// Frame n belongs to sample n * period, and the last is held for one more period. The engine's
// delay is removed.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/speech/frame.h"
#include "dsp/speech/steady_noise.h"
#include "dsp/voice/engine.h"

typedef struct {
  double rate_hz;
  float alpha;
  double period;  ///< In samples.
  const MlsaEngine* type;
  bool is_mixed;  ///< Frames have aperiodicity. Otherwise a voiced one is all pulses.
} MlsaSpeechFormat;

/// Each applies from the next frame.
typedef struct {
  float pitch_semitones;
  float formant_semitones;
  float speed;
  float beta;  ///< Of the postfilter.
} MlsaSpeechSettings;

typedef struct {
  MlsaSpeechFormat format;
  MlsaSpeechSettings settings;
  int hop_samples;
  int delay_hops;
  void* engine;
  MlsaSteadyNoise noise;  ///< For the unvoiced frames of mixed excitation.
  MlsaGrid grid;
  MlsaResponse tract_band;
  MlsaCurve widths;  ///< On the frames' axis.
  float alpha;       ///< The filter's, which moves the formants.
  MlsaCurve shifted_widths;

  bool started;
  MlsaSpeechFrame frames[2];  ///< The last two, edited.
  double times[2];            ///< Theirs, in samples of the output.
  int64_t hops;               ///< Rendered.
  int64_t samples;            ///< Given out.

  float last_hz;  ///< At the end of the last hop.
  MlsaRamp fundamental;
  MlsaSynthesisParams params;
} MlsaSpeechSynthesis;

/// Returns false if there is no memory; mlsa_speech_synthesis_destroy is safe either way.
bool mlsa_speech_synthesis_init(MlsaSpeechSynthesis* synthesis, const MlsaSpeechFormat* format);

void mlsa_speech_synthesis_destroy(MlsaSpeechSynthesis* synthesis);

/// Keeps the settings.
MLSA_REALTIME void mlsa_speech_synthesis_reset(MlsaSpeechSynthesis* synthesis);

/// The most samples that so many frames and the finish give together, at the present speed.
MLSA_REALTIME size_t mlsa_speech_synthesis_max_samples(const MlsaSpeechSynthesis* synthesis,
                                                       size_t frames);

/// The same from its present state, to within a sample or two.
MLSA_REALTIME size_t mlsa_speech_synthesis_due(const MlsaSpeechSynthesis* synthesis, size_t frames);

/// Takes the next frame, and returns how many samples it has completed.
MLSA_REALTIME size_t mlsa_speech_synthesis_take(MlsaSpeechSynthesis* synthesis,
                                                const MlsaSpeechFrame* frame, float* out);

/// Returns how many last samples there were, and resets.
MLSA_REALTIME size_t mlsa_speech_synthesis_finish(MlsaSpeechSynthesis* synthesis, float* out);
