// SPDX-License-Identifier: GPL-2.0-or-later
// The design of Imai, Sumita and Furuichi, "Mel Log Spectrum Approximation (MLSA) Filter for Speech
// Synthesis", section 6. Equation numbers are theirs.
//
//   ln H = b(0) + z^-1 sum_{m=1..M+1} b(m) z~^-(m-1)                                     (41)
//   H = exp b(0) R(F1) R(F2) R(F3) R(F4)                                                 (62)
//
// F1 to F4 take the terms from m = 1, 2, 4 and 8, and R is a modified Pade approximant of order 3.
#pragma once

#include <stdbool.h>

#include "dsp/filter/grid.h"

enum {
  MLSA_IMAI_MAX_ORDER = 20,
  MLSA_IMAI_TERMS = MLSA_IMAI_MAX_ORDER + 2,
  MLSA_IMAI_SECTIONS = 4,
  MLSA_IMAI_PADE_ORDER = 3,
};

/// The |F| up to which R is within 0.2 dB of exp.
#define MLSA_IMAI_RADIUS 3.03

typedef struct {
  MlsaGrid grid;
  bool inverse;
  int bits;
  double pade[MLSA_IMAI_PADE_ORDER + 1];
  double alpha;
  int order;
  double b[MLSA_IMAI_TERMS];
  double steps[MLSA_IMAI_TERMS];
  double target[MLSA_IMAI_TERMS];

  /// For each copy of each F: its last input, then z^-1 z~^-(m-1) of that input at m.
  double taps[MLSA_IMAI_SECTIONS][MLSA_IMAI_PADE_ORDER][MLSA_IMAI_TERMS];
} MlsaImaiFilter;

/// The numerator's p(0..order) for an order from 1 to 4, modified for |w| up to `radius`:
/// eqs. (18) and (20) to (23).
void mlsa_imai_pade(int order, double radius, double* p);

/// b(0..M+1) by method III: eqs. (42) to (45).
void mlsa_imai_coefficients(const MlsaCepstrum* frame, double* b);

/// Unless `bits` is 0, b(1..M+1) are rounded to that many with their sign, and the Pade
/// coefficients to the paper's 7.
void mlsa_imai_init(MlsaImaiFilter* filter, bool inverse, int bits);

/// As mlsa_split_ramp_to. Every frame must have the same alpha and order.
bool mlsa_imai_ramp_to(MlsaImaiFilter* filter, const MlsaCepstrum* frame, int samples);

void mlsa_imai_process(MlsaImaiFilter* filter, float* signal, int count);
