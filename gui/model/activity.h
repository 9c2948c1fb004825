// SPDX-License-Identifier: GPL-2.0-or-later
// Whether a signal is sounding, and whether it ever has.
#pragma once

#include <stdbool.h>

#include "dsp/stream/view.h"

#define MLSA_SILENT_PEAK 1e-5F

/// It starts zeroed.
typedef struct {
  bool heard;
  int silent_views;
} MlsaActivity;

/// Longer than a breath, and soon enough for the editor to explain a silence within two seconds.
enum { MLSA_VIEWS_OF_SILENCE = 3 * MLSA_VIEWS_PER_SECOND / 2 };

static inline bool mlsa_activity_is_silent(MlsaActivity activity) {
  return activity.silent_views >= (activity.heard ? MLSA_VIEWS_OF_SILENCE : MLSA_VIEWS_PER_SECOND);
}

/// Takes the peak of one view. Returns true if the signal is first heard, falls silent or returns.
static inline bool mlsa_activity_update(MlsaActivity* activity, float peak) {
  const MlsaActivity before = *activity;
  const bool sounds = peak > MLSA_SILENT_PEAK;
  activity->heard |= sounds;
  activity->silent_views =
      sounds ? 0 : mlsa_min_int(activity->silent_views + 1, MLSA_VIEWS_OF_SILENCE);
  return activity->heard != before.heard ||
         mlsa_activity_is_silent(*activity) != mlsa_activity_is_silent(before);
}
