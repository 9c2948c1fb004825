// What the three ways of synthesis have in common. Each turns a hop's score into a hop of samples,
// the same number of hops later.
#pragma once

#include "dsp/excitation/mixture.h"
#include "dsp/tract/model.h"
#include "dsp/voice/settings.h"

/// The subband engine's filters need this long, and the others look ahead as far.
enum { MLSA_ENGINE_DELAY_HOPS = 3 };

/// The voice's shape at the end of a hop.
typedef struct {
  MlsaCepstrum envelope;
  MlsaTract tract;
} MlsaShape;

typedef struct {
  MlsaMixture mixture;
  MlsaShape shapes[MLSA_ENGINE_DELAY_HOPS + 1];  ///< This hop's, then those before it.
} MlsaScore;

typedef struct {
  /// Returns NULL if there is no memory.
  void* (*create)(double rate_hz);
  void (*destroy)(void* self);
  MLSA_REALTIME void (*reset)(void* self);
  MLSA_REALTIME void (*render)(void* self, const MlsaScore* score, float* out);
} MlsaEngine;

extern const MlsaEngine MLSA_MLSA_ENGINE;
extern const MlsaEngine MLSA_SUBBAND_ENGINE;
extern const MlsaEngine MLSA_TRACT_ENGINE;
