// SPDX-License-Identifier: GPL-2.0-or-later
// SPTK's flags, which the commands that handle frames share, and its scale for samples.
#pragma once

#include "cli/arguments.h"
#include "io/audio/reader.h"
#include "io/frames/format.h"
#include "lib/mlsa/mlsa.h"

// Entries for a table of options. They fill a format that started as mlsa_format_unstated().
// clang-format off
#define MLSA_OPTIONS_BUT_PERIOD(format)                                              \
  {"order", 'm', .integer = &(format).order, .minimum = 1, .maximum = MLSA_MAX_ORDER}, \
  {"alpha", 'a', .number = &(format).alpha,                                            \
   .minimum = -MLSA_MAX_FRAME_ALPHA, .maximum = MLSA_MAX_FRAME_ALPHA},                 \
  {"rate", .integer = &(format).rate_hz, .minimum = MLSA_MIN_RATE_HZ, .maximum = MLSA_MAX_RATE_HZ}
#define MLSA_FORMAT_OPTIONS(format) \
  MLSA_OPTIONS_BUT_PERIOD(format),  \
  {"period", 'p', .integer = &(format).period, .minimum = 1, .maximum = MLSA_MAX_PERIOD}

// Entries that fill an int with an MlsaRawType, and with an MlsaF0Unit.
#define MLSA_TYPE_OPTION(name, type) {name, .integer = &(type), .choices = MLSA_TYPE_NAMES}
#define MLSA_F0_UNIT_OPTION(unit) {"f0-unit", .integer = &(unit), .choices = MLSA_F0_UNIT_NAMES}
// clang-format on

extern const char* const MLSA_TYPE_NAMES[];
extern const char* const MLSA_F0_UNIT_NAMES[];

#define MLSA_TYPE_IN_HELP \
  "  --type-in TYPE       Raw input of any name is int16, float32 or float64.\n"
#define MLSA_TYPE_OUT_HELP "  --type-out TYPE      OUT has samples of int16, float32 or float64.\n"
#define MLSA_F0_UNIT_HELP                                                                      \
  "  --f0-unit UNIT       F0 is in hz, log or period. Default: as .f0, .lf0 or .pitch says,\n" \
  "                       or Hz in an array or a table.\n"

/// An entry for an option that picks one channel of a file.
#define MLSA_CHANNEL_OPTION(name, channel) \
  { name, .integer = &(channel), .minimum = 1, .maximum = MLSA_MAX_FILE_CHANNELS }

#define MLSA_CHANNEL_HELP "  --channel N          Take only this channel of IN, counted from 1.\n"

#define MLSA_FORMAT_HELP                                                                   \
  "  -m, --order N        Order of the frames, 1 to 63. Default 25, or as the rows say.\n" \
  "  -a, --alpha A        All-pass constant. Default: the mel value for the rate.\n"       \
  "  -p, --period N       Samples from frame to frame. Default 100, or as HTK says.\n"     \
  "  --rate HZ            The sample rate, where no audio file says it. Default 16000.\n"

#define MLSA_DOUBLE_HELP "  --double             Binary frames are float64, as SPTK 4 has them.\n"

MlsaFrameFormat mlsa_format_unstated(void);

/// Fills in what the options left out. `rate_hz` is the audio's, or 0 if there is none.
void mlsa_format_complete(MlsaFrameFormat* format, int rate_hz);

/// Reads one channel at SPTK's scale. Fails at a sample that is not finite.
bool mlsa_read_at_sptk_scale(MlsaAudioReader* reader, int count, float* out, int* got,
                             MlsaError* error);

/// Turns the library's status into an error.
static inline bool mlsa_succeeded(MlsaStatus status, MlsaError* error) {
  return status == MLSA_OK || MLSA_FAIL(error, "%s", mlsa_strerror(status));
}
