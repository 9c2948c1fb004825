// SPDX-License-Identifier: GPL-2.0-or-later
// Candidates for F0, from the normalised cross-correlation function (NCCF) of the lowest harmonics,
// as in Talkin, "A robust algorithm for pitch tracking (RAPT)". The Vocoder and Voice both use it.
#pragma once

#include "dsp/analysis/buffer.h"
#include "dsp/core/fft.h"
#include "dsp/pitch/range.h"
#include "dsp/pitch/track.h"

/// No range reaches lower.
#define MLSA_LOWEST_PITCH_HZ 58.0F

/// The rate of an analysis buffer is halved until it fits this many samples.
enum { MLSA_PITCH_SAMPLES = 512 };

typedef struct {
  int samples;  ///< Of an analysis buffer.
  int halvings;
  float rate_hz;  ///< After them.
  float* halved;  ///< Scratch.
  MlsaFft fft;
  MlsaPitchRange range;  ///< The last that was asked for.
  int used_bins;
  float gains[MLSA_PITCH_SAMPLES / 2 + 1];  ///< The band in which pitch is looked for.
} MlsaNccf;

/// Returns false if there is no memory; mlsa_nccf_destroy is safe either way.
bool mlsa_nccf_init(MlsaNccf* nccf, double rate_hz);

void mlsa_nccf_destroy(MlsaNccf* nccf);

/// The candidates at `age` samples before the end of an analysis buffer, or as soon before that as
/// there is room to compare two periods. Of the track, only the usual voice is read.
MLSA_REALTIME void mlsa_nccf_find(MlsaNccf* nccf, const float* buffer, int age,
                                  MlsaPitchRange range, const MlsaPitchTrack* track,
                                  MlsaCandidates* candidates);
