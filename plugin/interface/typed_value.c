// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/interface/typed_value.h"

#include <stdio.h>

#include "io/number.h"

// How many of a unit make one of what was typed, or 0 if that is no such unit.
static double unit_factor(MlsaUnitId unit, const char* typed) {
  static const struct {
    const char* name;
    MlsaUnitId unit;
    double factor;
  } RELATED[] = {
      {"s", MLSA_UNIT_MS, 1000},
      {"sec", MLSA_UNIT_MS, 1000},
      {"k", MLSA_UNIT_HZ, 1000},
      {"kHz", MLSA_UNIT_HZ, 1000},
      {"cents", MLSA_UNIT_CENTS, 1},
      {"st", MLSA_UNIT_CENTS, 100},
      {"ct", MLSA_UNIT_SEMITONES, 0.01},
      {"cents", MLSA_UNIT_SEMITONES, 0.01},
      {"semitones", MLSA_UNIT_SEMITONES, 1},
      {"oct", MLSA_UNIT_SEMITONES, 12},
  };
  if (!*typed || strcasecmp(typed, MLSA_UNITS[unit].suffix) == 0) return 1;
  for (size_t i = 0; i < MLSA_COUNT(RELATED); ++i) {
    if (RELATED[i].unit == unit && strcasecmp(typed, RELATED[i].name) == 0) {
      return RELATED[i].factor;
    }
  }
  return 0;
}

bool mlsa_typed_value_read(const char* text, MlsaUnitId unit, float* value) {
  const double limit = 1e6;
  double number = 0;
  const size_t length = mlsa_number_read(text, &number);
  char typed_unit[32] = "";
  char more = 0;
  if (length == 0 || isnan((float)number) ||
      sscanf(text + length, " %31s %c", typed_unit, &more) == 2) {
    return false;
  }
  const double factor = unit_factor(unit, typed_unit);
  *value = (float)fmax(fmin(number * factor, limit), -limit);
  return factor != 0;
}
