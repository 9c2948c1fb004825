// SPDX-License-Identifier: GPL-2.0-or-later
// The points at which an envelope is fitted: runs of FFT bins, one bin wide where the warped axis
// is stretched and wider where it is squeezed. Their number hardly grows with the sample rate.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

/// Live analysis has no more: four for each coefficient.
enum { MLSA_LIVE_BANDS = 256 };

/// Each array has `count` values, of which those past `used` weigh nothing.
typedef struct {
  float alpha;
  int bins;
  float ceiling_bins;  ///< Bands above this take the power found here. It starts above them all.
  int used;
  int count;               ///< Whole blocks of the kernels that will read them.
  float* centre_bins;      ///< Where each band is.
  float* width_bins;       ///< How wide it is.
  float* cosine;           ///< cos w~ at its centre.
  float* linear_fraction;  ///< Its fraction of the linear axis.
  float* warped_fraction;  ///< Its fraction of the warped axis.
  double* tail;            ///< Scratch: the power above each bin.
} MlsaBands;

/// Splits the bins of an FFT into at most `limit` bands. Returns false if there is no memory;
/// mlsa_bands_destroy is safe either way.
bool mlsa_bands_init(MlsaBands* bands, int fft_size, float alpha, int limit, int kernel_block);

void mlsa_bands_destroy(MlsaBands* bands);

/// The mean power in each band, or over `smoothing_bins` around it where that is wider. `bin_power`
/// must have one more value than there are bins, which weighs nothing.
MLSA_REALTIME void mlsa_bands_gather(MlsaBands* bands, const float* bin_power, float smoothing_bins,
                                     float* band_power);
