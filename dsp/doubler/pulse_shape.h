// SPDX-License-Identifier: GPL-2.0-or-later
// A band-limited, zero-phase pulse whose spectrum is flat in the bass and then falls as a saw's
// does:
//
//   |S(f)|^2 = 1 / (1 + (f / corner)^2)
//
// A train of them has cosine harmonics. Saws and squares have sine harmonics, so whatever their
// polarity the train can be added to them in quadrature, where it cancels nothing.
#pragma once

#include <stdbool.h>

#include "dsp/core/hop.h"
#include "dsp/core/realtime.h"

/// A pulse touches no more samples than this on each side of its centre.
enum { MLSA_MAX_PULSE_SHAPE_REACH = MLSA_MAX_RATE_HZ / 750 };

typedef struct {
  float rate_hz;
  int reach;
  float area;    ///< The sum of a pulse's samples.
  float* table;  ///< The pulse at evenly spaced fractions of a sample.
} MlsaPulseShape;

/// Returns false if there is no memory; mlsa_pulse_shape_destroy is safe either way.
bool mlsa_pulse_shape_init(MlsaPulseShape* shape, double rate_hz);

void mlsa_pulse_shape_destroy(MlsaPulseShape* shape);

/// Adds a pulse that is centred `time` + `reach` samples after `signal`.
MLSA_REALTIME void mlsa_pulse_shape_add(const MlsaPulseShape* shape, float time, float height,
                                        float* signal);

/// The mean square, without DC, of a train of pulses of height 1.
MLSA_REALTIME float mlsa_pulse_shape_power(const MlsaPulseShape* shape, float hz);
