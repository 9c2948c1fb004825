// SPDX-License-Identifier: GPL-2.0-or-later
// The state of one stage of the MLSA filter, laid out for SIMD.
//
// A stage is exp(b(0)) R(F(z)), where R is the [8/8] Pade approximant of exp and
//
//   F(z) = sum_{m>=1} b(m) Phi_m(z),   Phi_m(z) = (1 - alpha^2) z^-1 / (1 - alpha z^-1) z~^-(m-1).
//
// R is factored into two sections of order four, so there are eight copies of F for each channel.
// Each starts with a unit delay, so within a sample they are independent, and they share their
// coefficients: one copy runs in each SIMD lane.
//
// A plain chain of all-passes would make each tap wait for the one before. Here a unit delay cuts
// the chain into groups, each a sample later than the last, so that all groups run at once.
// dsp/filter/pade.c finds the weights that give exactly F(z) from these delayed taps.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/core/memory.h"
#include "dsp/core/units.h"

enum {
  MLSA_SECTIONS = 2,
  MLSA_SECTION_ORDER = 4,
  MLSA_CHANNEL_LANES = MLSA_SECTIONS * MLSA_SECTION_ORDER,
  MLSA_LANES = MLSA_MAX_CHANNELS * MLSA_CHANNEL_LANES,

  MLSA_GROUP_ALL_PASSES = 8,
  MLSA_GROUP_TAPS = MLSA_GROUP_ALL_PASSES + 1,  ///< Their outputs, and the group's input.
  MLSA_MAX_GROUPS = MLSA_MAX_COEFFICIENTS / MLSA_GROUP_ALL_PASSES,
  MLSA_MAX_TAPS = MLSA_MAX_GROUPS * MLSA_GROUP_TAPS,
};

/// What moves along a ramp: these three, then a weight for each tap.
enum {
  MLSA_WEIGHT_ALPHA,
  MLSA_WEIGHT_GAIN,    ///< Of the input: exp b(0).
  MLSA_WEIGHT_DIRECT,  ///< Of a lane's last input, which has reached no tap yet.
  MLSA_WEIGHT_TAPS,
  MLSA_WEIGHTS = (MLSA_WEIGHT_TAPS + MLSA_MAX_TAPS + MLSA_LANES - 1) / MLSA_LANES * MLSA_LANES,
};

/// The numerators of the sections, 1 + sum_l A[l-1][k] w^l. Their product is that of R. Section k
/// takes the k-th and (3-k)-th conjugate pairs of its roots, so each is close to exp(w/4).
static const float MLSA_PADE[MLSA_SECTION_ORDER][MLSA_SECTIONS] = {
    {2.333637222e-01F, 2.666362778e-01F},
    {2.322317352e-02F, 3.122025888e-02F},
    {1.360294541e-03F, 1.828555757e-03F},
    {4.035586590e-05F, 4.775229617e-05F},
};

/// Lane 8 c + 2 l + k is copy l of F in section k of channel c.
typedef struct {
  MLSA_ALIGNED float taps[MLSA_MAX_TAPS][MLSA_LANES];
  MLSA_ALIGNED float input[MLSA_LANES];          ///< What the lanes took a sample ago.
  MLSA_ALIGNED float earlier_input[MLSA_LANES];  ///< And two samples ago.
} MlsaCascadeState;

typedef struct {
  int channels;
  int groups;
  float gain_ratio;  ///< The gain moves by this factor, so that b(0) moves in a straight line.
  MLSA_ALIGNED float weights[MLSA_WEIGHTS];
  MLSA_ALIGNED float steps[MLSA_WEIGHTS];  ///< Added after each sample.
  MlsaCascadeState state;
} MlsaCascade;
