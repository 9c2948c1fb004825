// SPDX-License-Identifier: GPL-2.0-or-later
// One floating-point mode for every thread that touches audio: round to nearest, no traps, and
// denormals flushed to zero. A decaying filter is then as cheap as a loud one, and the analysis
// thread's frames equal the audio thread's bit for bit.
#pragma once

#include <stdint.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

typedef uint64_t MlsaFloatMode;

static inline void mlsa_float_mode_set(MlsaFloatMode mode) {
#if defined(__SSE2__)
  _mm_setcsr((unsigned)mode);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
#else
  (void)mode;
#endif
}

/// Enters the mode, and returns the caller's for mlsa_float_mode_set.
static inline MlsaFloatMode mlsa_float_mode_enter(void) {
  MlsaFloatMode before = 0;
#if defined(__SSE2__)
  before = _mm_getcsr();
  const unsigned denormals_are_zero = 0x40;
  mlsa_float_mode_set(_MM_FLUSH_ZERO_ON | _MM_MASK_MASK | denormals_are_zero);
#elif defined(__aarch64__)
  __asm__ volatile("mrs %0, fpcr" : "=r"(before));
  const MlsaFloatMode flush_to_zero = 1U << 24U;
  mlsa_float_mode_set(flush_to_zero);
#endif
  return before;
}
