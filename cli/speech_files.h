// SPDX-License-Identifier: GPL-2.0-or-later
// Reads the files of one utterance in step: frames, F0, and perhaps voicing and aperiodicity. The
// frames decide the length, and the others may differ from it by a frame or two.
#pragma once

#include "dsp/speech/frame.h"
#include "io/frames/f0.h"
#include "io/frames/reader.h"

/// Only the frames are needed; the others may be NULL.
typedef struct {
  const char* frames;
  const char* f0;
  const char* voicing;
  const char* bap;
  int f0_unit;  ///< An MlsaF0Unit.
} MlsaSpeechPaths;

/// It starts zeroed.
typedef struct {
  MlsaSpeechPaths paths;
  MlsaFrameReader* frames;
  MlsaF0Reader f0;
  MlsaRows voicing;
  MlsaRows bap;
  int rate_hz;
  int bands;
  long long count;  ///< Of the frames so far.

  // The latest of each track, which is held after its end.
  float hz;
  double voiced;
  double aperiodicity_db[MLSA_MAX_APERIODIC_BANDS];

  bool bap_has_negative;
  bool bap_has_positive;
} MlsaSpeechFiles;

/// mlsa_speech_files_close is safe whether or not this succeeds.
bool mlsa_speech_files_open(MlsaSpeechFiles* files, const MlsaSpeechPaths* paths,
                            const MlsaFrameFormat* format, MlsaError* error);

void mlsa_speech_files_close(MlsaSpeechFiles* files);

/// At the end, `*got` is false.
bool mlsa_speech_files_next(MlsaSpeechFiles* files, MlsaSpeechFrame* frame, bool* got,
                            MlsaError* error);

/// Prints what the user should be told, once the reading is over.
void mlsa_speech_files_warn(const MlsaSpeechFiles* files);
