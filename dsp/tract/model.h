// SPDX-License-Identifier: GPL-2.0-or-later
// A vocal tract with a nose: Lim and Lee, "Acoustic Model-Based Filter Structure for Synthesizing
// Speech Signals". Equation numbers are as printed there.
//
//   glottis -> pharynx -> three-port adaptor -> nasal tract -> out       H = B(z) / A(z)
//                                |
//                       oral cavity, closed
//
// It is stable while every mu is inside (-1, 1) and sigma inside [0, 1).
#pragma once

#include "dsp/core/realtime.h"

/// Sections of 1.7 cm, which is what they are at 10 kHz.
enum {
  MLSA_PHARYNX_SECTIONS = 4,  ///< L
  MLSA_NASAL_SECTIONS = 6,    ///< M
  MLSA_ORAL_SECTIONS = 5,     ///< N, and the order of B.
  MLSA_OPEN_SECTIONS = MLSA_PHARYNX_SECTIONS + MLSA_NASAL_SECTIONS,
  MLSA_TRACT_POLES = MLSA_OPEN_SECTIONS + MLSA_ORAL_SECTIONS,
};

/// Where each parameter is: mu_1 to mu_(L+M) from the nostrils in, sigma, then the cavity's from
/// its closed end. The first of those is the loss factor, which is -1 in a lossless tract.
enum {
  MLSA_TRACT_SIGMA = MLSA_OPEN_SECTIONS,
  MLSA_TRACT_LOSS,
  MLSA_TRACT_PARAMETERS = MLSA_TRACT_LOSS + MLSA_ORAL_SECTIONS,
};

typedef struct {
  float at[MLSA_TRACT_PARAMETERS];
} MlsaTract;

/// The waves on their way back. It starts zeroed.
typedef struct {
  float open[MLSA_OPEN_SECTIONS];
  float oral[MLSA_ORAL_SECTIONS];
} MlsaTractState;

typedef struct {
  float a[MLSA_TRACT_POLES + 1];
  float b[MLSA_TRACT_POLES + 1];
} MlsaPoleZero;

/// Eqs. (2), (5), (6) and (17).
MLSA_REALTIME void mlsa_tract_polynomials(const MlsaTract* tract, MlsaPoleZero* polynomials);

/// One sample through the structure of figure 6.
MLSA_REALTIME float mlsa_tract_run(const MlsaTract* tract, MlsaTractState* state, float in);
