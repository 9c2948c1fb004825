// SPDX-License-Identifier: GPL-2.0-or-later
// The inner loops. Each is written once with vector extensions, built for every instruction set,
// and chosen at run time.
#pragma once

#include "dsp/core/realtime.h"
#include "dsp/simd/cascade.h"
#include "dsp/simd/partition.h"

/// Arrays given to the kernels are aligned to MLSA_ALIGNMENT and hold a multiple of this many.
enum { MLSA_BLOCK = 128 };

/// The cosine series go up to twice the highest order.
enum { MLSA_MAX_MOMENTS = 2 * MLSA_MAX_COEFFICIENTS };

/// A correlation is found at this many lags at once.
enum { MLSA_LAGS = 16 };

enum { MLSA_FIR_TAPS = 16 };

static inline int mlsa_whole_blocks(int count) {
  return (count + MLSA_BLOCK - 1) / MLSA_BLOCK * MLSA_BLOCK;
}

/// The Newton equations of mel-cepstral analysis: sum_k (r(|m-k|) + r(m+k)) x(k) = rhs(m).
typedef struct {
  int order;
  float alpha;
  float tolerance;  ///< The fraction of the residual that may remain.
  MLSA_ALIGNED float r[MLSA_MAX_MOMENTS];
  MLSA_ALIGNED float rhs[MLSA_MAX_COEFFICIENTS];  ///< Zero beyond the order.
} MlsaNewtonSystem;

typedef struct {
  const char* name;
  int block;  ///< A divisor of MLSA_BLOCK. For this set, a multiple of it will do.

  /// Runs the MLSA filter. `out` may be `in`. These arrays have any alignment and length.
  MLSA_REALTIME void (*cascade)(MlsaCascade* cascade, const float* const* in, float* const* out,
                                int count);

  /// Runs two stages in series, with the second in the lanes that one channel leaves empty. They
  /// must have one channel, and the same groups and alpha.
  MLSA_REALTIME void (*cascade_pair)(MlsaCascade* first, MlsaCascade* second, const float* in,
                                     float* out, int count);

  /// Given cos w_i, gives sum_m c(m) cos(m w_i) and, unless NULL, sum_m c(m) sin(m w_i) / sin w_i.
  MLSA_REALTIME void (*series)(const float* c, int order, const float* cosine, int count,
                               float* cosine_sum, float* sine_ratio);

  /// Given cos w_i, gives r(m) = sum_i weight_i cos(m w_i) for m = 0..order.
  MLSA_REALTIME void (*moments)(const float* weight, const float* cosine, int count, int order,
                                float* r);

  /// out_i = scale_i exp(factor x_i), with the exponent held within +-80. Returns their sum.
  MLSA_REALTIME float (*scaled_exp)(const float* scale, float factor, const float* x, int count,
                                    float* out);

  /// out_i = scale_i ln(x_i + floor). The argument must be a positive, normal number.
  MLSA_REALTIME void (*scaled_log)(const float* scale, const float* x, float floor, int count,
                                   float* out);

  /// The greatest x_i.
  MLSA_REALTIME float (*peak)(const float* x, int count);

  /// sum_i x_i y_i. These arrays have any alignment and length.
  MLSA_REALTIME float (*dot)(const float* x, const float* y, int count);

  /// r(j) = sum_i x_i y_{i+j} over even i, for MLSA_LAGS values of j. These arrays have any
  /// alignment and length.
  MLSA_REALTIME void (*correlate)(const float* x, const float* y, int count, float* r);

  /// An FIR filter: out_i = sum_j taps_j x_{i+j}, over MLSA_FIR_TAPS values of j. These arrays have
  /// any alignment and length.
  MLSA_REALTIME void (*fir)(const float* taps, const float* x, int count, float* out);

  /// Fills all MLSA_MAX_COEFFICIENTS of `x`, and returns the dot product of `x` and `rhs`.
  MLSA_REALTIME float (*solve)(const MlsaNewtonSystem* system, float* x);

  /// Adds a partition's terms to the sums. `bins` is rounded up to whole vectors.
  MLSA_REALTIME void (*predict)(const MlsaPartition* partition, const MlsaBins* x, int bins,
                                MlsaPrediction* sum);

  /// Updates a partition. `bins` is rounded up to whole vectors.
  MLSA_REALTIME void (*correct)(const MlsaCorrection* correction, const MlsaBins* x, int bins,
                                MlsaPartition* partition);
} MlsaKernels;

// The builds of dsp/simd/isa/. Only x86-64 has the last two.
extern const MlsaKernels mlsa_table_baseline;
extern const MlsaKernels mlsa_table_avx2;
extern const MlsaKernels mlsa_table_avx512;

/// The fastest set that this processor runs.
const MlsaKernels* mlsa_kernels(void);

/// The sets that this processor runs, fastest first, then NULL.
const MlsaKernels* mlsa_kernels_at(int index);
