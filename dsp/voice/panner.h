// SPDX-License-Identifier: GPL-2.0-or-later
// Gives an engine with one channel a stereo output, by mid/side synthesis. The mid is played where
// the voice stands. While any line is panned, a second instance of the engine plays the side.
#pragma once

#include "dsp/voice/engine.h"

typedef struct {
  void* side;          ///< The second instance.
  int side_hops_left;  ///< Until it has rung out.
  MlsaRamp gains[MLSA_MAX_CHANNELS];
} MlsaPanner;

/// As the engine's `render`. It leaves the mid in `out[0]`, and the side in `out[1]`.
MLSA_REALTIME void mlsa_panner_render(MlsaPanner* panner, const MlsaEngine* type, void* mid,
                                      const MlsaSynthesisParams* params, float* const* out);

/// As the engine's `finish`. It turns mid and side into left and right.
MLSA_REALTIME void mlsa_panner_finish(MlsaPanner* panner, const MlsaEngine* type, void* mid,
                                      MlsaSpan span, float* const* signal);
