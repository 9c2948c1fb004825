// SPDX-License-Identifier: GPL-2.0-or-later
// A sinusoid as it was measured. A note is described by its lowest one.
#pragma once

#include "dsp/core/phasor.h"

typedef struct {
  float hz;
  float error_hz;                  ///< About how far `hz` may be wrong.
  float age_seconds;               ///< How long ago it had these phases.
  float power[MLSA_MAX_CHANNELS];  ///< Mean square. A note's includes its harmonics.
  float turns[MLSA_MAX_CHANNELS];  ///< Phase, from a rising zero crossing.
} MlsaPartial;

enum { MLSA_MAX_CHORD_NOTES = 8 };

typedef struct {
  int count;
  MlsaPartial notes[MLSA_MAX_CHORD_NOTES];
} MlsaNoteSet;

typedef enum {
  MLSA_TEXTURE_NOISY,
  MLSA_TEXTURE_PEAKED,  ///< A drum, a chorus, or a note that moves.
  MLSA_TEXTURE_STEADY,
} MlsaTexture;

/// The notes that a carrier plays at one moment.
typedef struct {
  MlsaNoteSet all;
  MlsaNoteSet certain;  ///< The same power, in the partials whose frequencies are known best.
  float power;          ///< Of all the peaks in the longest window, which changes smoothly.
  MlsaTexture texture;
} MlsaMultipitchEstimate;

/// Summed over the channels. One that is not there has none.
static inline float mlsa_partial_power(const MlsaPartial* partial) {
  return partial->power[0] + partial->power[1];
}

/// Adds a note. When there is no room, the quietest is left out.
static inline void mlsa_note_set_add(MlsaNoteSet* set, const MlsaPartial* note) {
  if (set->count < MLSA_MAX_CHORD_NOTES) {
    set->notes[set->count++] = *note;
    return;
  }
  MlsaPartial* quietest = set->notes;
  for (MlsaPartial* other = quietest; other < set->notes + set->count; ++other) {
    if (mlsa_partial_power(other) < mlsa_partial_power(quietest)) quietest = other;
  }
  if (mlsa_partial_power(note) > mlsa_partial_power(quietest)) *quietest = *note;
}
