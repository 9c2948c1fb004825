// SPDX-License-Identifier: GPL-2.0-or-later
// The data of a partitioned-block Kalman filter, laid out for the kernels. dsp/feedback/path.h has
// the equations.
#pragma once

#include "dsp/core/memory.h"

/// At about 16 Hz a bin, these reach 20 kHz. It is a multiple of the widest vector.
enum { MLSA_PATH_BINS = 1280 };

typedef struct {
  MLSA_ALIGNED float re[MLSA_PATH_BINS];
  float im[MLSA_PATH_BINS];
} MlsaBins;

/// One block's length of an impulse response.
typedef struct {
  MlsaBins weight;                 ///< W
  float variance[MLSA_PATH_BINS];  ///< P, of the error in W.
} MlsaPartition;

/// Sums over partitions.
typedef struct {
  MlsaBins echo;                   ///< Y = sum W X
  float variance[MLSA_PATH_BINS];  ///< R = sum P |X|^2
} MlsaPrediction;

/// The update of a partition, in this order.
typedef struct {
  MlsaBins step;                    ///< W = gain W + P X* step
  float certainty[MLSA_PATH_BINS];  ///< P -= P^2 |X|^2 certainty
  float gain;
  float drift;  ///< P += drift (|W|^2 - P) + spread
  float spread;
} MlsaCorrection;
