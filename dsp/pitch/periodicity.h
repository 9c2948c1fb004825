// SPDX-License-Identifier: GPL-2.0-or-later
// Band periodicity, which is one less the aperiodicity: the coherence of two windows that are a
// whole number of periods apart.
#pragma once

#include "dsp/core/fft.h"

enum { MLSA_BANDS = 7 };

static const float MLSA_BAND_EDGES_HZ[MLSA_BANDS + 1] = {0,    1000, 2000,  4000,
                                                         6000, 8000, 12000, 24000};

typedef struct {
  float hz;                     ///< The pitch, refined by the phase between the windows.
  float fractions[MLSA_BANDS];  ///< Of the power: one less the aperiodicity.
} MlsaPeriodicity;

typedef struct {
  MlsaFft pairs[2][2];  ///< The first pair is half as long, which is enough for all but a bass.
} MlsaPeriodicityMeter;

/// `size` is a power of two that holds any signal. Returns false if there is no memory;
/// mlsa_periodicity_destroy is safe either way.
bool mlsa_periodicity_init(MlsaPeriodicityMeter* meter, int size);

void mlsa_periodicity_destroy(MlsaPeriodicityMeter* meter);

/// Looks at `age` samples before the end of `count`.
MLSA_REALTIME MlsaPeriodicity mlsa_periodicity(MlsaPeriodicityMeter* meter, const float* signal,
                                               int count, int age, float rate_hz, float pitch_hz);
