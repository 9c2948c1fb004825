// The engine switch. It holds every engine at every timing, and one of them is heard. A change
// crossfades to another, and crossfades the dry signal from the old latency to the new.
#pragma once

#include "dsp/voice/panner.h"

typedef struct {
  const MlsaEngine* type;
  void* engine;
  int latency;
  int hops_played;  ///< 0 while it rests.
  MlsaFader fader;
  MlsaPanner panner;  ///< Used in stereo, by an engine that has one channel.
  float played[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
} MlsaSeat;

enum { MLSA_SEATS = MLSA_ENGINES * MLSA_VOICE_TIMINGS };

typedef struct {
  int hop_samples;
  int channels;
  MlsaSeat seats[MLSA_SEATS];
  int heard;
} MlsaEnsemble;

/// `score_ages` is how far a score is behind the input, at each timing. Returns false if there is
/// no memory; mlsa_ensemble_destroy is safe either way.
bool mlsa_ensemble_init(MlsaEnsemble* ensemble, double rate_hz, int channels,
                        const int* score_ages);

void mlsa_ensemble_destroy(MlsaEnsemble* ensemble);

MLSA_REALTIME int mlsa_ensemble_latency(const MlsaEnsemble* ensemble,
                                        const MlsaVoiceSettings* settings);

/// How many samples the pitch PLL must run ahead of the voice, so that the pulses come out in phase
/// with it.
MLSA_REALTIME int mlsa_ensemble_pll_lead(const MlsaEnsemble* ensemble,
                                         const MlsaVoiceSettings* settings);

/// Whether an engine is chosen, or still fading out.
MLSA_REALTIME bool mlsa_ensemble_uses(const MlsaEnsemble* ensemble,
                                      const MlsaVoiceSettings* settings, MlsaEngineKind kind);

/// Starts a hop. In a long silence `params` is NULL, and all engines stop.
MLSA_REALTIME void mlsa_ensemble_start_hop(MlsaEnsemble* ensemble,
                                           const MlsaVoiceSettings* settings,
                                           const MlsaScore* score);

MLSA_REALTIME void mlsa_ensemble_play(MlsaEnsemble* ensemble, MlsaSpan span, float* const* wet);

/// Reads the input that belongs with a span, once that span has been written.
MLSA_REALTIME void mlsa_ensemble_dry(const MlsaEnsemble* ensemble, const MlsaHistory* input,
                                     MlsaSpan span, float* dry);
