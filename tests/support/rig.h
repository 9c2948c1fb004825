// SPDX-License-Identifier: GPL-2.0-or-later
// The built plugins, loaded through lilv as a host loads them.
#pragma once

#include "cli/automation.h"
#include "tests/support/measures.h"

typedef struct {
  const char* plugin;
  const char* settings;
} Setup;

/// Every way of making sound that the tests of conduct must cover.
enum { SETUP_COUNT = 16 };
extern const Setup SETUPS[SETUP_COUNT];

/// The bundle in the build folder.
LilvWorld* rig_world(void);

/// An instance that lasts until the test ends. `settings` is like "source=Off mix=50".
MlsaHost* rig(const char* plugin, int rate_hz, const char* settings);

/// Deactivates it, and activates it again.
void rig_restart(MlsaHost* host);

/// Ends its instance before the test does.
void rig_close(MlsaHost* host);

/// Swaps in an instance that was offered only these features. Its atom ports point to a lone
/// float, as they do in lv2apply; that is returned.
const float* rig_replace_instance(MlsaHost* host, const LV2_Feature* const* features);

void rig_set(MlsaHost* host, const char* settings);
float rig_get(const MlsaHost* host, const char* symbol);

/// Runs one block of signals from sample `at`, and stores the left output there. The right input
/// gets `in` too. A plugin with no sidechain takes `voice` as its input.
void rig_run(MlsaHost* host, Signal in, Signal voice, int at, int count, Signal out);

/// Runs whole signals, in blocks whose sizes repeat the list that -1 ends.
Signal rig_play_blocks(MlsaHost* host, Signal in, Signal voice, const int* sizes);

Signal rig_play(MlsaHost* host, Signal in, Signal voice);

typedef struct {
  Signal left;
  Signal right;
} Pair;

/// Runs both main inputs of a stereo plugin, whose sidechain is silent.
Pair rig_play_pair(MlsaHost* host, Pair in);

/// A fresh mono Vocoder's output.
Signal vocode(Signal carrier, Signal voice, const char* settings);

/// Plays, and applies `change` at a time.
Signal rig_play_changing(MlsaHost* host, Signal in, Signal voice, double seconds,
                         const char* change);
