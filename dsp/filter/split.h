// SPDX-License-Identifier: GPL-2.0-or-later
// The MLSA filter as SPTK's `mlsadf` arranges it: the gain, then b(1), then the rest.
//
// While a frame stands still the order of the three does not matter. While it moves it does, so
// only this order gives SPTK's samples, and only the reverse order undoes them.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/filter/pade.h"

typedef struct {
  MlsaGrid grid;
  bool inverse;
  MlsaPadeFilter parts[2];
  double gain;
  double gain_ratio;  ///< From one sample to the next.
  double log_gain_target;
} MlsaSplitFilter;

void mlsa_split_init(MlsaSplitFilter* filter, bool inverse);

/// As mlsa_pade_ramp_to. Returns true if the frame had to be made shallower to be stable.
bool mlsa_split_ramp_to(MlsaSplitFilter* filter, const MlsaCepstrum* frame, int samples);

void mlsa_split_process(MlsaSplitFilter* filter, float* signal, int count);
