// SPDX-License-Identifier: GPL-2.0-or-later
// The bytes of a file or a pipe, by their offset. A pipe is read only as far as is asked, and a
// stretch of it is kept in memory. Looking further ahead copies the rest to a temporary file.
#pragma once

#include "io/bytes.h"
#include "io/error.h"

/// An offset past the end of any input, with room to add to it.
#define MLSA_FAR (INT64_C(1) << 60U)

enum { MLSA_INPUT_REACH = 1U << 20U };  ///< How much of a pipe is kept in memory, in bytes.

typedef struct {
  const char* path;
  int descriptor;
  int64_t origin;  ///< Where offset 0 lies in the file.
  int64_t size;    ///< MLSA_FAR until a pipe has ended.
  uint8_t* kept;   ///< Of a pipe, or NULL.
  int64_t kept_from;
  int64_t kept_to;
  int64_t released;
  MlsaError failure;  ///< Empty, or why reading has stopped.
} MlsaInput;

/// "-" is standard input. `path` must outlive the input. Closing is safe even if this fails.
bool mlsa_input_open(MlsaInput* input, const char* path, MlsaError* error);

/// The same for a descriptor, which it then owns. `path` is for messages.
bool mlsa_input_adopt(MlsaInput* input, const char* path, int descriptor, MlsaError* error);

void mlsa_input_close(MlsaInput* input);

/// Returns whether `descriptor` is now a plain file that holds the whole input and no more.
bool mlsa_input_make_file(MlsaInput* input);

/// Returns how many bytes there were: fewer than `count` only at the end, or on a failure.
int64_t mlsa_input_read(MlsaInput* input, int64_t at, void* bytes, int64_t count);

/// `to`, or the size if that is less.
int64_t mlsa_input_reach(MlsaInput* input, int64_t to);

/// The same, but it stops at the bytes of a pipe that come within so long. `to` is at most
/// MLSA_INPUT_REACH, and nothing has been released.
int64_t mlsa_input_reach_soon(MlsaInput* input, int64_t to, int milliseconds);

/// Promises that no byte before `at` will be read again.
void mlsa_input_release(MlsaInput* input, int64_t at);

/// Whether the bytes at `at` match a pattern of up to 32, in which '?' is any byte and '~' is zero.
bool mlsa_input_matches(MlsaInput* input, int64_t at, const char* pattern);

/// Where the first match begins, or `to` if none does before that. The pattern must start with four
/// literal bytes.
int64_t mlsa_input_find(MlsaInput* input, int64_t from, int64_t to, const char* pattern);

/// Where the first byte that is not zero lies, or else `to` or the end.
int64_t mlsa_input_skip_zeros(MlsaInput* input, int64_t from, int64_t to);

enum { MLSA_SECTOR_BYTES = 4096 };  ///< Programs and recorders pad files to a multiple of this.

/// Whether more than padding lies from `at` on.
bool mlsa_input_has_content(MlsaInput* input, int64_t at);
