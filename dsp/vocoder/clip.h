// SPDX-License-Identifier: GPL-2.0-or-later
// A stored phrase: envelopes through time, ready for one sample rate.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/vocoder/analyser.h"

typedef struct {
  double rate_hz;
  double frames_per_second;
  int count;
  int capacity;
  MlsaEnvelope* envelopes;  ///< On the axis where `alpha` rests.
  float* f0_hz;             ///< For each of them, or 0.
} MlsaClip;

/// Carries frames from the axis and the rate that they were made for to a clip's.
typedef struct {
  MlsaGrid grid;
  float alpha;
  MlsaCurve cosine;    ///< Where each point of the clip's axis lies on the frames'.
  MlsaCurve roll_off;  ///< In nepers, above the frames' highest frequency.
  MlsaCurve widths;
} MlsaClipConverter;

/// Returns NULL if there is no memory.
MlsaClip* mlsa_clip_new(double rate_hz);

void mlsa_clip_free(MlsaClip* clip);

void mlsa_clip_converter_init(MlsaClipConverter* converter, const MlsaClip* clip, float alpha,
                              double rate_hz);

/// Adds a frame, whose c(0) may be on any scale; NULL is silence. Returns false if there is no
/// memory.
bool mlsa_clip_append(MlsaClip* clip, const MlsaClipConverter* converter, const MlsaCepstrum* frame,
                      float f0_hz);

/// Call once, after the last frame. Brings the phrase to the level of speech.
void mlsa_clip_finish(MlsaClip* clip);
