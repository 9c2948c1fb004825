// SPDX-License-Identifier: GPL-2.0-or-later
#include "formats/vst3/expression.h"

#include <stdio.h>

#include "formats/vst3/instance.h"
#include "plugin/interface/typed_value.h"

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, expressions)

static int32_t V3_API count(MLSA_UNUSED void* self, int32_t bus, MLSA_UNUSED int16_t channel) {
  return bus == 0 ? 1 : 0;
}

static v3_result V3_API describe(void* self, int32_t bus, int16_t channel, int32_t place,
                                 MlsaVst3ExpressionInfo* info) {
  enum { IS_BIPOLAR = 1 };
  if (place < 0 || place >= count(self, bus, channel)) return V3_INVALID_ARG;
  *info = (MlsaVst3ExpressionInfo){.type = MLSA_VST3_TUNING,
                                   .unit_id = -1,
                                   .values = {.initial = 0.5, .minimum = 0, .maximum = 1},
                                   .parameter_id = UINT32_MAX,
                                   .flags = IS_BIPOLAR};
  mlsa_vst3_widen("Tuning", info->title);
  mlsa_vst3_widen("Tuning", info->short_title);
  mlsa_vst3_widen(MLSA_UNITS[MLSA_UNIT_SEMITONES].suffix, info->units);
  return V3_OK;
}

static v3_result V3_API print(MLSA_UNUSED void* self, int32_t bus, MLSA_UNUSED int16_t channel,
                              uint32_t type, double value, v3_str_128 wide) {
  if (bus != 0 || type != MLSA_VST3_TUNING) return V3_INVALID_ARG;
  char text[MLSA_VST3_TEXT];
  snprintf(text, sizeof text, "%.2f", mlsa_vst3_tuning_semitones(value));
  mlsa_vst3_widen(text, wide);
  return V3_OK;
}

static v3_result V3_API read_text(MLSA_UNUSED void* self, int32_t bus, MLSA_UNUSED int16_t channel,
                                  uint32_t type, const int16_t* wide, double* value) {
  if (bus != 0 || type != MLSA_VST3_TUNING) return V3_INVALID_ARG;
  char text[MLSA_VST3_TEXT];
  mlsa_vst3_narrow(wide, text);
  float semitones = 0;
  if (!mlsa_typed_value_read(text, MLSA_UNIT_SEMITONES, &semitones)) return V3_FALSE;
  *value = fmin(fmax(0.5 + (double)semitones / MLSA_VST3_TUNING_SEMITONES, 0), 1);
  return V3_OK;
}

const MlsaVst3Expressions MLSA_VST3_EXPRESSIONS = {MLSA_UNKNOWN(expressions), .count = count,
                                                   .describe = describe, .print = print,
                                                   .read = read_text};
