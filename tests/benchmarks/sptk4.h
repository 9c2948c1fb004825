// SPDX-License-Identifier: GPL-2.0-or-later
// The MLSA filter of SPTK 4, which is in C++.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/// Filters a signal by a frame of `order + 1` filter coefficients, at Pade order 5.
void sptk4_filter(const float* b, int order, double alpha, const float* in, int count, float* out);

#ifdef __cplusplus
}
#endif
