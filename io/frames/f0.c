// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/f0.h"

// As SPTK and hts_engine write it. Others write 0 or minus infinity.
static const float LOG_UNVOICED = -1e10F;

bool mlsa_f0_complete_unit(MlsaF0Unit* unit, const char* path, MlsaError* error) {
  for (size_t i = 0; !*unit && i < MLSA_COUNT(MLSA_F0_EXTENSIONS); ++i) {
    if (mlsa_path_is(path, MLSA_F0_EXTENSIONS[i].extension)) *unit = MLSA_F0_EXTENSIONS[i].unit;
  }
  for (size_t i = 0; !*unit && i < MLSA_COUNT(MLSA_F0_EXTENSIONS); ++i) {
    if (mlsa_path_has(path, MLSA_F0_EXTENSIONS[i].extension)) *unit = MLSA_F0_EXTENSIONS[i].unit;
  }
  if (!*unit && mlsa_track_file_kind(path) != MLSA_FRAMES_RAW) *unit = MLSA_F0_HZ;
  return *unit ||
         MLSA_FAIL(
             error,
             "%s is not named .lf0, .f0 or .pitch, so give its unit: --f0-unit log, hz or period",
             path);
}

float mlsa_f0_encode(float hz, MlsaF0Unit unit, int rate_hz) {
  if (unit == MLSA_F0_LOG) return hz > 0 ? logf(hz) : LOG_UNVOICED;
  return unit == MLSA_F0_PERIOD && hz > 0 ? (float)rate_hz / hz : hz;
}

static double decode(const MlsaF0Reader* self, double value) {
  if (value == 0) return 0;
  if (self->unit == MLSA_F0_LOG) return value < LOG_UNVOICED / 10 ? 0 : fmax(exp(value), 1);
  return self->unit == MLSA_F0_PERIOD ? fmax(self->rate_hz / value, 1) : value;
}

bool mlsa_track_open(MlsaRows* rows, const char* path, bool doubles, int width, const char* what,
                     MlsaError* error) {
  if (!mlsa_rows_open(rows, path, mlsa_track_file_kind(path), doubles, width, error)) return false;
  if (width == 1 && rows->kind == MLSA_FRAMES_NPY && rows->layout.rows == 1) rows->columns = 1;
  return rows->columns == 1 || rows->columns == width ||
         MLSA_FAIL(error, "%s has %lld values a frame, and must have %d: %s", path, rows->columns,
                   width, what);
}

bool mlsa_f0_open(MlsaF0Reader* reader, const char* path, MlsaF0Unit unit,
                  const MlsaFrameFormat* format, MlsaError* error) {
  reader->unit = unit;
  reader->rate_hz = format->rate_hz;
  return mlsa_f0_complete_unit(&reader->unit, path, error) &&
         mlsa_track_open(
             &reader->rows, path, format->doubles, 1,
             "give F0 alone, or after a column with the header 'time'; voicing goes in --vuv FILE",
             error);
}

static bool refuse(const MlsaF0Reader* self, double value, MlsaError* error) {
  static const char* const UNITS[] = {
      [MLSA_F0_HZ] = "Hz", [MLSA_F0_LOG] = "ln Hz", [MLSA_F0_PERIOD] = "a period in samples"};
  MlsaError complaint;
  if (isnan((float)value)) {  // MinGW warns of a double here
    mlsa_error_set(&complaint, "F0 is NaN; write 0 where it is unvoiced, in any --f0-unit");
  } else {
    mlsa_error_set(
        &complaint,
        "%g, read as %s, is %s an F0 of %d to %d Hz; --f0-unit hz, log or period says what it is",
        value, UNITS[self->unit], value < 0 ? "negative, and not" : "not", MLSA_MIN_F0_HZ,
        MLSA_MAX_F0_HZ);
  }
  return mlsa_rows_refuse(&self->rows, 1, 0, complaint.text, error);
}

bool mlsa_f0_next(MlsaF0Reader* reader, float* hz, bool* got, MlsaError* error) {
  double value = 0;
  int count = 0;
  if (!mlsa_rows_read(&reader->rows, 1, &value, &count, error)) return false;
  *got = count > 0;
  if (!*got) return reader->rows.taken > 0 || MLSA_FAIL(error, "%s has no F0", reader->rows.path);
  const double decoded = decode(reader, value);
  if (!mlsa_is_f0(decoded)) return refuse(reader, value, error);
  *hz = (float)decoded;
  return true;
}
