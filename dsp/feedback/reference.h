// SPDX-License-Identifier: GPL-2.0-or-later
// The reference of an echo canceller: what was sent to the loudspeakers, as a spectrum for each
// block. The newest block is transformed again each hop, with zeros for the hops still to come, so
// that its echo is known without waiting for it to end.
//
// Stereo is kept as mid and side. A sound in the centre then needs only one path.
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/feedback/transform.h"

/// The blocks of a path. They cover a round trip of 40 ms and 300 ms of a room.
enum { MLSA_PARTITIONS = 11 };

/// One more is kept, for learning from a block after the next has begun.
enum { MLSA_KEPT_BLOCKS = MLSA_PARTITIONS + 1 };

typedef struct {
  MlsaDelayLine sent;
  float last_sample;
  int sounding_hops;  ///< Counts down in silence, to 0 when no spectrum holds any sound.
  MlsaBins* spectra;  ///< A ring of MLSA_KEPT_BLOCKS.
} MlsaReferenceChannel;

typedef struct {
  int channel_count;
  MlsaReferenceChannel channels[MLSA_MAX_CHANNELS];
  int newest;   ///< In the rings.
  int hop;      ///< The last that has been added to the newest block, from 0.
  float power;  ///< The mean square of that hop.
} MlsaReference;

/// `reference` starts zeroed. Returns false if there is no memory; destroying is safe either way.
bool mlsa_reference_init(MlsaReference* reference, const MlsaTransform* transform, int channels);

void mlsa_reference_destroy(MlsaReference* reference);

MLSA_REALTIME void mlsa_reference_clear(MlsaReference* reference);

/// Takes from 1 to MLSA_MAX_HOP samples of each output.
MLSA_REALTIME void mlsa_reference_write(MlsaReference* reference, const MlsaTransform* transform,
                                        const float* const* out, int count);

/// Adds the last hop that was written to the spectra.
MLSA_REALTIME void mlsa_reference_next(MlsaReference* reference, MlsaTransform* transform);

static inline bool mlsa_reference_sounds(const MlsaReference* reference, int channel) {
  return reference->channels[channel].sounding_hops > 0;
}

static inline MlsaBins* mlsa_reference_at(const MlsaReference* reference, int channel,
                                          int age_blocks) {
  return &reference->channels[channel].spectra[(reference->newest + age_blocks) % MLSA_KEPT_BLOCKS];
}
