// SPDX-License-Identifier: GPL-2.0-or-later
// The built VST3 and CLAP, in the small hosts.
#pragma once

#include "lib/controls/catalogue.h"
#include "tests/formats/player.h"
#include "tests/support/signals.h"

enum { FORMAT_COUNT = 2 };
extern const Format* const FORMATS[FORMAT_COUNT];

typedef struct {
  const Format* format;
  Player* player;
  const MlsaPlugin* plugin;
} Stage;

const char* format_binary(const char* name);

/// An instance that is active at RATE, and lasts until the test ends. `plugin` is a URI, or its
/// end.
Stage* stage_open(const Format* format, const char* plugin);

/// A change of a control's parameter.
PlayerEvent stage_change(const Stage* stage, int time, MlsaPortId id, double value);

/// Gives the left output. Events are timed from the start of the signals, and in order. As for
/// rig_run, a plugin with no sidechain takes `voice` as its input. This allocates nothing.
void stage_run(const Stage* stage, Signal in, Signal voice, int block, const PlayerEvent* events,
               int event_count, Signal out);

Signal stage_play(const Stage* stage, Signal in, Signal voice, const PlayerEvent* events,
                  int event_count);

/// Processes a block of no samples with one change, and then idles.
void stage_set(const Stage* stage, MlsaPortId id, double value);

/// Enters an empty folder that holds a copy of the fixture's frame file, and gives its state.
PlayerState* stage_state_fixture(void);
