// The state of the MLSA filter, laid out for SIMD.
//
// The filter is exp(b(0)) R(F(z)), where R is the [16/16] Pade approximant of exp and
//
//   F(z) = sum_{m>=1} b(m) Phi_m(z),   Phi_m(z) = (1 - alpha^2) z^-1 / (1 - alpha z^-1) z~^-(m-1).
//
// R is factored into four sections of order four, so there are sixteen copies of F. Each starts
// with a unit delay, so within a sample they are independent, and they share their coefficients:
// one copy runs in each SIMD lane.
//
// A plain chain of all-passes would make each tap wait for the one before. Here a unit delay cuts
// the chain into groups, each a sample later than the last, so that all groups run at once.
// dsp/filter/filter.c finds the weights that give exactly F(z) from these delayed taps.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/core/memory.h"
#include "dsp/core/units.h"

enum {
  MLSA_SECTIONS = 4,
  MLSA_SECTION_ORDER = 4,
  MLSA_LANES = MLSA_SECTIONS * MLSA_SECTION_ORDER,

  MLSA_GROUP_STAGES = 8,                    ///< All-passes in a group.
  MLSA_GROUP_TAPS = MLSA_GROUP_STAGES + 1,  ///< Their outputs, and the group's input.
  MLSA_MAX_GROUPS = MLSA_MAX_COEFFICIENTS / MLSA_GROUP_STAGES,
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
/// takes the k-th and (7-k)-th conjugate pairs of its roots, so each is close to exp(w/4).
static const float MLSA_PADE[MLSA_SECTION_ORDER][MLSA_SECTIONS] = {
    {1.090299802e-01F, 1.228018413e-01F, 1.318246226e-01F, 1.363435559e-01F},
    {4.923195967e-03F, 6.542098773e-03F, 7.685560568e-03F, 8.284449211e-03F},
    {1.468459126e-04F, 1.972500174e-04F, 2.316382148e-04F, 2.493123731e-04F},
    {2.505711747e-06F, 2.936976597e-06F, 3.217490507e-06F, 3.358141390e-06F},
};

/// Lane 4 l + k is copy l of F in section k.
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
  MlsaCascadeState state[MLSA_MAX_CHANNELS];
} MlsaCascade;
