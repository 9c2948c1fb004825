// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's note expression controller, which travesty does not describe. A host sends only the
// expressions that a plugin lists there.
#pragma once

#include "formats/vst3/api.h"

enum { MLSA_VST3_TUNING = 2 };  // the type of the expression

/// Tuning runs from 0 to 1 over this many semitones, with no change halfway.
enum { MLSA_VST3_TUNING_SEMITONES = 240 };

static inline double mlsa_vst3_tuning_semitones(double value) {
  return MLSA_VST3_TUNING_SEMITONES * (value - 0.5);
}

#include <travesty/align_push.h>

typedef struct {
  uint32_t type;
  v3_str_128 title;
  v3_str_128 short_title;
  v3_str_128 units;
  int32_t unit_id;
  struct {
    double initial;
    double minimum;
    double maximum;
    int32_t step_count;
  } values;
  v3_param_id parameter_id;
  int32_t flags;
} MlsaVst3ExpressionInfo;

#include <travesty/align_pop.h>

typedef struct {
  v3_result(V3_API* query_interface)(void* self, const v3_tuid iid, void** found);
  uint32_t(V3_API* ref)(void* self);
  uint32_t(V3_API* unref)(void* self);
  int32_t(V3_API* count)(void* self, int32_t bus, int16_t channel);
  v3_result(V3_API* describe)(void* self, int32_t bus, int16_t channel, int32_t place,
                              MlsaVst3ExpressionInfo* info);
  v3_result(V3_API* print)(void* self, int32_t bus, int16_t channel, uint32_t type, double value,
                           v3_str_128 wide);
  v3_result(V3_API* read)(void* self, int32_t bus, int16_t channel, uint32_t type,
                          const int16_t* wide, double* value);
} MlsaVst3Expressions;

static const v3_tuid MLSA_VST3_EXPRESSIONS_IID =
    V3_ID(0xB7F8F859, 0x41234872, 0x91169581, 0x4F3721A3);
