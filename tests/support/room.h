// SPDX-License-Identifier: GPL-2.0-or-later
// A Vocoder on a simulated stage, where its microphones hear its loudspeakers.
#pragma once

#include <stdbool.h>

#include "tests/support/signals.h"

/// Fields that are left out mean a plain mono performance.
typedef struct {
  Signal voice;
  Signal carrier;
  Signal right_carrier;  ///< With this it is stereo, and there are two loudspeakers.
  const char*
      settings;  ///< As "gate=-60 source=1". With the Input source, each input is a microphone.
  double monitor_db;  ///< The power gain of a path: half direct, and half a reverberation of 0.6 s.
  double trip_seconds;  ///< The round trip, beyond the least of 4 ms.
  double drive;         ///< The loudspeaker gives tanh(drive x) / drive.
  int block;            ///< Samples in each call, if not 4 ms.

  /// What happens in the middle of it.
  struct {
    double seconds;
    const char* settings;
    double monitor_db;  ///< Added.
    bool moves;         ///< The microphone does.
  } change;
} Performance;

typedef struct {
  Signal out;           ///< The left output.
  double cancelled_db;  ///< As the editor shows it at the end.
} Recording;

Recording perform(Performance performance);
