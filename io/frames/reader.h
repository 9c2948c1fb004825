// SPDX-License-Identifier: GPL-2.0-or-later
// Streams the frames of a file of any kind, in constant memory.
#pragma once

#include "io/frames/format.h"

typedef struct MlsaFrameReader MlsaFrameReader;

/// By its name. One that only may be raw by its name is so unless it holds audio, and a file with
/// an HTK header is raw whatever its name.
MlsaFrameFileKind mlsa_frames_kind(const char* path, const MlsaFrameFormat* format);

/// "-" is standard input. `path` must outlive the reader. Returns NULL on failure.
MlsaFrameReader* mlsa_frames_open(const char* path, const MlsaFrameFormat* format,
                                  MlsaError* error);

void mlsa_frames_close(MlsaFrameReader* reader);

/// In samples at the format's rate: the header's, unless there is none or the format states one.
double mlsa_frames_period(const MlsaFrameReader* reader);

/// Of the frames.
int mlsa_frames_order(const MlsaFrameReader* reader);

/// How many there are in all, or -1 if only the end will show.
long long mlsa_frames_total(const MlsaFrameReader* reader);

/// Of something doubtful above the first frame. Its text may be empty.
const MlsaError* mlsa_frames_warning(const MlsaFrameReader* reader);

/// At the end, `*got` is false. A file without any frame fails.
bool mlsa_frames_next(MlsaFrameReader* reader, MlsaCepstrum* frame, bool* got, MlsaError* error);
