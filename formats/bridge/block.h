// SPDX-License-Identifier: GPL-2.0-or-later
// One block of a host's audio on its way through the plugin. The wrapper takes its events in order
// of time: it runs the block up to each, and then gives the event.
#pragma once

#include "formats/bridge/bridge.h"
#include "formats/bridge/buses.h"

typedef enum {
  MLSA_BLOCK_PLAYS,
  MLSA_BLOCK_PASSES,  ///< The plugin does not support the rate.
  MLSA_BLOCK_RESTS,   ///< Another call has the effect. It is silent, and drops its notes.
} MlsaBlockMode;

typedef struct {
  MlsaBridge* bridge;
  MlsaBlockMode mode;
  MlsaHostAudio audio;
  uint32_t done;
  uint32_t count;
} MlsaBlock;

/// Every block must be ended.
MLSA_REALTIME MlsaBlock mlsa_block_begin(MlsaBridge* bridge, MlsaHostAudio audio, uint32_t count);

/// Processes up to a sample, or to the end. A time that is past does nothing.
MLSA_REALTIME void mlsa_block_run_until(MlsaBlock* block, uint32_t time);

/// The next time after `done` at which the plugin reads its controls.
MLSA_REALTIME uint32_t mlsa_block_next_hop(const MlsaBlock* block);

/// The value that the plugin has now, in the parameter's own terms.
MLSA_REALTIME double mlsa_block_value(const MlsaBlock* block, MlsaParameter parameter);

MLSA_REALTIME void mlsa_block_set(MlsaBlock* block, MlsaParameter parameter, double value);

MLSA_REALTIME void mlsa_block_midi(MlsaBlock* block, int status, int first, int second);

MLSA_REALTIME void mlsa_block_note(MlsaBlock* block, MlsaNoteEvent event);

/// Processes the rest.
MLSA_REALTIME void mlsa_block_end(MlsaBlock* block);
