// SPDX-License-Identifier: GPL-2.0-or-later
// The widest vector of the instruction set that this folder is being built for.
#pragma once

#include <stdint.h>

#include "dsp/core/unroll.h"
#include "dsp/simd/kernels.h"

#if defined(MLSA_WIDTH)  // given by the tests, to try a width that the processor lacks
#define MLSA_ISA_NAME "emulated"
#elif defined(__AVX512F__)
#define MLSA_ISA_NAME "AVX-512"
#define MLSA_WIDTH 16
#elif defined(__AVX2__)
#define MLSA_ISA_NAME "AVX2"
#define MLSA_WIDTH 8
#elif defined(__SSE2__)
#define MLSA_ISA_NAME "SSE2"
#define MLSA_WIDTH 4
#elif defined(__ARM_NEON)
#define MLSA_ISA_NAME "NEON"
#define MLSA_WIDTH 4
#else
#define MLSA_ISA_NAME "portable"
#define MLSA_WIDTH 4
#endif

/// Enough independent recurrences to hide the latency of a multiply-add, if the registers allow.
enum { STREAMS = MLSA_WIDTH == 16 ? 8 : 4 };

/// Appends the build's MLSA_ISA to a name, so that several builds link into one binary.
#define MLSA_FOR_ISA(name) MLSA_JOIN(name, MLSA_ISA)
#define MLSA_JOIN(name, isa) MLSA_PASTE(name, isa)
#define MLSA_PASTE(name, isa) name##_##isa

typedef float Vector __attribute__((vector_size(4 * MLSA_WIDTH), may_alias));
typedef float LooseVector __attribute__((vector_size(4 * MLSA_WIDTH), may_alias, aligned(4)));
typedef int32_t IntVector __attribute__((vector_size(4 * MLSA_WIDTH)));
typedef float Quad __attribute__((vector_size(16), may_alias));

/// A Quad from four of the values of two, which are numbered 0 to 7.
#if defined(__clang__)
#define MLSA_PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else  // GCC has that only from version 12
typedef int32_t QuadPlaces __attribute__((vector_size(16)));
typedef float PlainQuad __attribute__((vector_size(16)));
#define MLSA_PICK(a, b, ...) \
  __builtin_shuffle((PlainQuad)(a), (PlainQuad)(b), (QuadPlaces){__VA_ARGS__})
#endif

static inline Vector splat(float x) {
  return x - (Vector){0};
}

/// Takes `yes` where the comparison `mask` holds, and `no` elsewhere.
static inline Vector choose(IntVector mask, Vector yes, Vector no) {
  return (Vector)((mask & (IntVector)yes) | (~mask & (IntVector)no));
}

static inline float sum_lanes(Vector x) {
  const union {
    Vector whole;
    Quad quads[MLSA_WIDTH / 4];
  } parts = {x};
  Quad sum = parts.quads[0];
  MLSA_UNROLLED (q, MLSA_WIDTH / 4 - 1) sum += parts.quads[q + 1];
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

// The members of MlsaKernels, where their contracts are.
#define mlsa_cascade MLSA_FOR_ISA(mlsa_cascade)
#define mlsa_cascade_pair MLSA_FOR_ISA(mlsa_cascade_pair)
#define mlsa_series MLSA_FOR_ISA(mlsa_series)
#define mlsa_moments MLSA_FOR_ISA(mlsa_moments)
#define mlsa_scaled_exp MLSA_FOR_ISA(mlsa_scaled_exp)
#define mlsa_scaled_log MLSA_FOR_ISA(mlsa_scaled_log)
#define mlsa_peak MLSA_FOR_ISA(mlsa_peak)
#define mlsa_dot MLSA_FOR_ISA(mlsa_dot)
#define mlsa_correlate MLSA_FOR_ISA(mlsa_correlate)
#define mlsa_fir MLSA_FOR_ISA(mlsa_fir)
#define mlsa_solve MLSA_FOR_ISA(mlsa_solve)
#define mlsa_predict MLSA_FOR_ISA(mlsa_predict)
#define mlsa_correct MLSA_FOR_ISA(mlsa_correct)

void mlsa_cascade(MlsaCascade* cascade, const float* const* in, float* const* out, int count);
void mlsa_cascade_pair(MlsaCascade* first, MlsaCascade* second, const float* in, float* out,
                       int count);
void mlsa_series(const float* c, int order, const float* cosine, int count, float* cosine_sum,
                 float* sine_ratio);
void mlsa_moments(const float* weight, const float* cosine, int count, int order, float* r);
float mlsa_scaled_exp(const float* scale, float factor, const float* x, int count, float* out);
void mlsa_scaled_log(const float* scale, const float* x, float floor, int count, float* out);
float mlsa_peak(const float* x, int count);
float mlsa_dot(const float* x, const float* y, int count);
void mlsa_correlate(const float* x, const float* y, int count, float* r);
void mlsa_fir(const float* taps, const float* x, int count, float* out);
float mlsa_solve(const MlsaNewtonSystem* system, float* x);
void mlsa_predict(const MlsaPartition* partition, const MlsaBins* x, int bins, MlsaPrediction* sum);
void mlsa_correct(const MlsaCorrection* correction, const MlsaBins* x, int bins,
                  MlsaPartition* partition);
