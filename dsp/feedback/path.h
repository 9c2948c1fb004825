// SPDX-License-Identifier: GPL-2.0-or-later
// The path from the loudspeakers to one microphone, learnt by a partitioned-block frequency-domain
// Kalman filter: Kuech, Mabande and Enzner, "State-space architecture of the
// partitioned-block-based acoustic echo controller".
//
// In each bin, each partition has a weight W with a variance P, and a block X of the reference:
//
//   Y = sum W X         the echo
//   R = sum P |X|^2     the power of the echo that is missed
//   K = P X* / (R + N)  where N, the smoothed power of the error E, stands for the singer
//   W += K E            P *= 1 - c K X
//
// A right path leaves E uncorrelated with Y. So the process noise is set by the mismatch
// <E, Y> / <Y, Y>, which is -1 if the path has gone, and positive if it has grown.
#pragma once

#include "dsp/feedback/reference.h"

/// What is known of a block when it ends.
typedef struct {
  int age_blocks;  ///< In the reference.
  const MlsaBins* error;
  const MlsaPrediction* prediction;
  float caution;      ///< A factor on N.
  float unity_power;  ///< The power gain of a path that would make the loop gain 1.
  float path_power;   ///< The power gain of the path as it has been learnt.
} MlsaEvidence;

/// It starts zeroed.
typedef struct {
  MlsaPartition partitions[MLSA_MAX_CHANNELS][MLSA_PARTITIONS];
  MlsaPrediction tail;          ///< The newest block's echo from all older ones.
  float noise[MLSA_PATH_BINS];  ///< N
  float error_with_echo;        ///< <E, Y>
  float echo_with_echo;         ///< <Y, Y>
  bool has_prior[MLSA_MAX_CHANNELS];
} MlsaPath;

/// The echo in the newest block, so far.
MLSA_REALTIME void mlsa_path_predict(const MlsaPath* path, const MlsaReference* reference, int bins,
                                     MlsaPrediction* prediction);

/// Learns from a block, after its last hop. `correction` is only a workspace.
MLSA_REALTIME void mlsa_path_learn(MlsaPath* path, const MlsaReference* reference, int bins,
                                   const MlsaEvidence* evidence, MlsaCorrection* correction);

/// The first partition needs this after every update, or it would use the hops still to come. The
/// others need it now and then.
MLSA_REALTIME void mlsa_path_constrain(MlsaPath* path, const MlsaReference* reference,
                                       MlsaTransform* transform, int partition);

/// Finds the tail of the block that follows the one of this age. That one must be whole.
MLSA_REALTIME void mlsa_path_prepare(MlsaPath* path, const MlsaReference* reference, int bins,
                                     int age_blocks);
