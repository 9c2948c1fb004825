// Every engine at every timing, of which one is heard. A change of either fades from one to
// another, and takes the dry signal along from the old latency to the new.
#pragma once

#include "dsp/voice/panner.h"

typedef struct {
  const MlsaEngine* type;
  void* engine;
  int latency;
  int hops_played;  ///< 0 while it rests.
  MlsaFader fader;
  MlsaPanner panner;  ///< In use if it has a side.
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

/// How far ahead of the voice the beat must run, for the pulses to come out in step with it.
MLSA_REALTIME int mlsa_ensemble_beat_lead(const MlsaEnsemble* ensemble,
                                          const MlsaVoiceSettings* settings);

/// Whether an engine is chosen, or still fading out.
MLSA_REALTIME bool mlsa_ensemble_uses(const MlsaEnsemble* ensemble,
                                      const MlsaVoiceSettings* settings, MlsaEngineKind kind);

/// Starts a hop. Without a score, in a long silence, all engines rest.
MLSA_REALTIME void mlsa_ensemble_start_hop(MlsaEnsemble* ensemble,
                                           const MlsaVoiceSettings* settings,
                                           const MlsaScore* score);

MLSA_REALTIME void mlsa_ensemble_play(MlsaEnsemble* ensemble, MlsaSpan span, float* const* wet);

/// Reads the input that belongs with a span, once that span has been written.
MLSA_REALTIME void mlsa_ensemble_dry(const MlsaEnsemble* ensemble, const MlsaHistory* input,
                                     MlsaSpan span, float* dry);
