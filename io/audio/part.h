// SPDX-License-Identifier: GPL-2.0-or-later
// Where one recording lies in an input, which may be several files joined end to end.
//
// libsndfile trusts the length in a header, and stops at the end of the first file. So the true
// extent is found here, and it is shown only that, with the length put right.
#pragma once

#include "io/audio/container.h"

/// A number in a header.
typedef struct {
  int64_t at;
  int bytes;  ///< 0 if there is no such number.
  bool big_endian;
  uint64_t value;
} MlsaField;

typedef struct {
  MlsaContainer container;
  int64_t start;
  int64_t end;           ///< With any tags after the audio. MLSA_FAR while a pipe has not shown it.
  int64_t next;          ///< Where another file may begin.
  MlsaField correction;  ///< Of the length.
  MlsaField coding;      ///< Of how the samples are coded, where libsndfile would misread that.
  bool cut;              ///< It holds less than its header says.
  bool overruns;         ///< It holds more.

  // Of the containers that state the size of their samples in bytes; otherwise 0.
  int64_t samples_start;
  int64_t samples_end;  ///< MLSA_FAR while `end` is.
  int64_t size_bias;    ///< What that size counts beyond the samples.
  int64_t left_over;  ///< Bytes after them that are neither chunks nor padding, and are not played.

  int64_t promised_frames;  ///< Where libsndfile is not told them; or 0.
  bool hides_end;           ///< The MPEG decoder would guess a wrong length from it.
} MlsaAudioPart;
