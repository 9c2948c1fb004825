// SPDX-License-Identifier: GPL-2.0-or-later
// Other vocoders, from Debian's calf-plugins and mda-lv2, and a way to feed any plugin as a
// vocoder.
#pragma once

#include "tests/support/rig.h"

typedef struct {
  const char* name;
  const char* plugin;
  const char* settings;
  const char* feeds;  ///< For each audio input in turn: c for the carrier, or v for the voice.
} Contender;

enum { PEER_COUNT = 3 };

/// Each at its defaults, or at its clearest where that is a plain switch.
extern const Contender PEERS[PEER_COUNT];

/// Returns NULL, and says so, if it is not installed.
MlsaHost* contender_host(const Contender* contender, int rate_hz);

/// Runs one block from sample `at`, and returns the first output.
const float* contender_run(const Contender* contender, MlsaHost* host, Signal carrier, Signal voice,
                           int at, int count);

/// Runs whole signals. A plugin that is not installed gives silence.
Signal contender_play(const Contender* contender, Signal carrier, Signal voice);
