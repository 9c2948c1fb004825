// SPDX-License-Identifier: GPL-2.0-or-later
// The interface of a synthesis engine. It turns one hop's synthesis parameters into one hop of
// samples, a fixed number of hops later.
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/excitation/mixed_excitation.h"
#include "dsp/tract/model.h"
#include "dsp/voice/humaniser.h"
#include "dsp/voice/settings.h"
#include "dsp/voice/stereo_image.h"

/// The subband engine's filters need this long. With Studio timing the others look ahead as far.
enum { MLSA_STUDIO_DELAY_HOPS = 3 };

/// The voice's shape at the end of a hop.
typedef struct {
  MlsaCepstrum envelope;
  MlsaTract tract;
} MlsaShape;

/// The voice as it was sung, for an engine that plays its own sound.
typedef struct {
  const MlsaDelayLine* input;    ///< One for each channel.
  const MlsaDelayLine* centred;  ///< The same without their offsets.
  const MlsaDelayLine* mono;     ///< Their mix, which is analysed.
  const MlsaStereoImage* image;  ///< Only in stereo.
  MlsaCepstrum envelope;         ///< On its own axis.
  bool voiced;
  MlsaLine pll;        ///< The voice's own glottal pulses.
  bool frozen;         ///< `centred` may hold a loop in place of `input`.
  const void* leader;  ///< The instance that has played this hop, for one that `has_leader`.
} MlsaInputVoice;

typedef struct {
  float looseness[MLSA_SINGERS];  ///< How much each differs from the lead, from 0 to 1.
  float width;
  uint32_t hops;  ///< Since the last silence.
} MlsaBackingParams;

typedef struct {
  MlsaMixedExcitation excitation;
  MlsaShape shapes[MLSA_STUDIO_DELAY_HOPS + 1];  ///< This hop's, then those before it.
  MlsaInputVoice voice;
  MlsaBackingParams backing;
} MlsaSynthesisParams;

typedef struct {
  int delay_hops;   ///< After the parameters.
  int latency;      ///< After the input, in samples.
  bool is_flat;     ///< The excitation's filters will be the same at all frequencies, and real.
  bool has_leader;  ///< It is a backing singer's, and may use the work of the lead's instance.
} MlsaEngineSetup;

/// What an engine reads of the parameters, besides the envelope and the lines. The rest is computed
/// only while an engine needs it.
typedef enum {
  MLSA_NEEDS_EXCITATION = 1,  ///< The filters of the pulses and the noise.
  MLSA_NEEDS_TRACT = 2,
  MLSA_NEEDS_RESIDUAL = 4,  ///< The input voice, whose residual it moves to the new pitch.
} MlsaEngineNeed;

typedef struct {
  /// Returns NULL if there is no memory.
  void* (*create)(double rate_hz, MlsaEngineSetup setup, int channels);
  void (*destroy)(void* self);
  MLSA_REALTIME void (*reset)(void* self);
  MLSA_REALTIME void (*render)(void* self, const MlsaSynthesisParams* params, float* const* out);
  /// May be NULL. It does the rest of the work on each span of that hop, as it falls due, so that
  /// no short block has to bear the whole hop's.
  MLSA_REALTIME void (*finish)(void* self, MlsaSpan span, float* const* signal);

  unsigned needs;       ///< MlsaEngineNeed flags.
  int live_delay_hops;  ///< The shortest delay that it can work with.
  int live_late_hops;   ///< With that delay, its pulses come this much late.
  bool has_stereo;      ///< Otherwise it makes one channel, whatever it is created with.
} MlsaEngine;

extern const MlsaEngine MLSA_MLSA_ENGINE;
extern const MlsaEngine MLSA_SUBBAND_ENGINE;
extern const MlsaEngine MLSA_TRACT_ENGINE;
extern const MlsaEngine MLSA_NATURAL_ENGINE;

extern const MlsaEngine* const MLSA_ENGINE_TYPES[MLSA_ENGINES];
