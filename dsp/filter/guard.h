// SPDX-License-Identifier: GPL-2.0-or-later
// Keeps the filter stable whatever frames it is asked for.
//
// 1. A frame too deep for the Pade approximant is made shallower.
// 2. Deep envelopes move no faster than the filter's ringing dies away. Otherwise what rings in
//    the valley of one frame is amplified by the peak of the next.
// 3. State that stops being finite is cleared; dsp/stream/mixer.h bounds what is heard.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/filter/grid.h"
#include "dsp/filter/pade.h"

typedef struct {
  MlsaGrid grid;
  MlsaPadeFilter filter;
  MlsaCepstrum frame;  ///< Where the filter will be at the end of this hop.
  float radius;        ///< Of that frame.
  int hop_samples;
  bool running;
} MlsaGuardedFilter;

/// Scales the shape about its peak, so that no frequency gets louder than the peak was.
MLSA_REALTIME void mlsa_guard_scale(const MlsaGrid* grid, MlsaCepstrum* frame, float fraction);

/// Guard 1 alone: scales it until max |F| is at most MLSA_MAX_RADIUS. Returns max |F| as it was.
MLSA_REALTIME float mlsa_guard_depth(const MlsaGrid* grid, MlsaCepstrum* frame);

/// The same, for a caller that has no use for max |F|. It is quicker on a frame that is not deep.
MLSA_REALTIME void mlsa_guard_if_deep(const MlsaGrid* grid, MlsaCepstrum* frame);

void mlsa_guarded_init(MlsaGuardedFilter* guarded, double rate_hz, int channels);

MLSA_REALTIME void mlsa_guarded_reset(MlsaGuardedFilter* guarded);

/// Starts a hop in which the filter moves toward `wanted`. The first after a reset jumps there.
MLSA_REALTIME void mlsa_guarded_start_hop(MlsaGuardedFilter* guarded, const MlsaCepstrum* wanted);

/// Filters part of the hop. `out` may be `in`.
MLSA_REALTIME void mlsa_guarded_process(MlsaGuardedFilter* guarded, const float* const* in,
                                        float* const* out, int count);

/// Starts a hop in which the filter rests, and its output is silence.
MLSA_REALTIME void mlsa_guarded_idle(MlsaGuardedFilter* guarded);
