// SPDX-License-Identifier: GPL-2.0-or-later
// Streams rows of numbers in constant memory, from a raw, HTK, NumPy or text file. It knows nothing
// of what they mean.
#pragma once

#include "io/frames/binary.h"
#include "io/frames/text_table.h"

enum { MLSA_MAX_FRAME_FILE_MIB = 2048 };

typedef struct {
  const char* path;
  MlsaFrameFileKind kind;
  long long columns;      ///< 1 for a flat list, which the caller cuts into rows.
  long long total;        ///< Of all the values, or -1 if only the end will show.
  long long taken;        ///< Values, so far.
  double period_seconds;  ///< From an HTK header, or 0.
  MlsaError warning;      ///< Of a doubt about which row is the first. It may be empty.

  FILE* file;
  MlsaBinaryLayout layout;
  MlsaTextTable table;
  long bare_zero_line;  ///< Of a first row that is just "0".
  bool is_htk;
  bool may_be_text;  ///< It is read as raw, but starts as a table could.
} MlsaRows;

/// "-" is standard input. A raw file is of float32, or with `doubles` of float64, unless it starts
/// as another kind does. `width` is the number of values that a row is expected to have. `path`
/// must outlive the rows. mlsa_rows_close is safe either way.
bool mlsa_rows_open(MlsaRows* rows, const char* path, MlsaFrameFileKind kind, bool doubles,
                    int width, MlsaError* error);

void mlsa_rows_close(MlsaRows* rows);

/// Reads a row of `width` values, which are the columns unless the list is flat. `*got` is fewer
/// only at the end.
bool mlsa_rows_read(MlsaRows* rows, int width, double* values, int* got, MlsaError* error);

/// Fails with a message about value `m` of the last row, which names its line or its frame.
bool mlsa_rows_refuse(const MlsaRows* rows, int width, int m, const char* complaint,
                      MlsaError* error);

/// For a raw file that reads as nonsense, what else it may be, such as "; if the file is float64,
/// give --double". It may be "".
const char* mlsa_rows_type_hint(const MlsaRows* rows);
