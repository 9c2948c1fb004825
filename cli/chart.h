// SPDX-License-Identifier: GPL-2.0-or-later
// A picture of envelopes over time.
#pragma once

#include <stdio.h>

#include "dsp/cepstrum/cepstrum.h"
#include "io/error.h"

typedef struct {
  const char* title;
  const MlsaCepstrum* frames;  ///< Evenly spaced through the time.
  const float* f0_hz;          ///< For each of them, or 0.
  int count;
  double seconds;
  float rate_hz;
} MlsaChart;

bool mlsa_chart_write_png(const MlsaChart* chart, FILE* stream, MlsaError* error);
