// SPDX-License-Identifier: GPL-2.0-or-later
// The transforms of overlap-save convolution. A frame is two blocks, or a little more.
#pragma once

#include "dsp/core/fft.h"
#include "dsp/core/hop.h"
#include "dsp/simd/partition.h"

/// A block of 32 ms resolves a singer's harmonics, so a path is learnt in the gaps between them.
enum { MLSA_BLOCK_HOPS = 8 };

/// Bands are about 125 Hz wide.
enum { MLSA_BAND_BINS = 8, MLSA_PATH_BANDS = MLSA_PATH_BINS / MLSA_BAND_BINS };

typedef struct {
  MlsaFft fft;  ///< Its signal is the frame.
  int hop_samples;
  int block_samples;
  int bins;  ///< Those that are used. Any above are taken to be zero.
  float bin_hz;
  float emphasis;  ///< Signals are transformed after the pre-emphasis 1 - emphasis z^-1.
  /// From the power of a bin in each band to its part of the frame's mean square, de-emphasised.
  float band_scales[MLSA_PATH_BANDS];
} MlsaTransform;

/// Returns false if there is no memory; mlsa_fft_destroy is safe either way.
bool mlsa_transform_init(MlsaTransform* transform, double rate_hz);

/// Frame to spectrum.
MLSA_REALTIME void mlsa_transform_forward(MlsaTransform* transform, MlsaBins* out);

/// Spectrum to frame. Returns its last block, where a product of spectra is a linear convolution.
MLSA_REALTIME const float* mlsa_transform_inverse(MlsaTransform* transform, const MlsaBins* in);

/// Makes a frame of zeros and then a block.
MLSA_REALTIME void mlsa_transform_pad(MlsaTransform* transform, const float* block);

/// The gradient constraint: cuts an impulse response to one block, so that it does not wrap around.
MLSA_REALTIME void mlsa_transform_constrain(MlsaTransform* transform, MlsaBins* weight);

/// Pre-emphasis. `last` is the sample before `in`, and is updated. They must not overlap.
MLSA_REALTIME void mlsa_transform_emphasise(const MlsaTransform* transform, const float* in,
                                            int count, float* last, float* out);
