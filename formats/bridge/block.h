// SPDX-License-Identifier: GPL-2.0-or-later
// One block of a host's audio on its way through the plugin, with its events at their samples.
#pragma once

#include "dsp/stream/buffers.h"
#include "formats/bridge/bridge.h"

typedef struct {
  uint32_t time;
  int index;  ///< Of a port, or -1 for MIDI.
  float value;
  uint8_t midi[3];
} MlsaBlockEvent;

enum { MLSA_BLOCK_EVENTS = 512 };

typedef struct {
  MlsaBridge* bridge;
  MlsaBuffers rest;
  uint32_t done;
  uint32_t count;
  int event_count;
  MlsaBlockEvent events[MLSA_BLOCK_EVENTS];  ///< In order of time.
} MlsaBlock;

MLSA_REALTIME void mlsa_block_begin(MlsaBlock* block, MlsaBridge* bridge, MlsaBuffers buffers,
                                    uint32_t count);

// Events may come in any order. None is dropped, though of very many some may come late.

MLSA_REALTIME void mlsa_block_set(MlsaBlock* block, uint32_t time, MlsaParameter parameter,
                                  double value);

MLSA_REALTIME void mlsa_block_midi(MlsaBlock* block, uint32_t time, int status, int first,
                                   int second);

/// Starts or ends a note, whose velocity is from 0 to 1. One out of MIDI's range is ignored.
MLSA_REALTIME void mlsa_block_note(MlsaBlock* block, uint32_t time, bool on, int channel, int key,
                                   double velocity);

/// The aftertouch of one key, from 0 to 1.
MLSA_REALTIME void mlsa_block_pressure(MlsaBlock* block, uint32_t time, int channel, int key,
                                       double pressure);

/// Processes the block.
MLSA_REALTIME void mlsa_block_end(MlsaBlock* block);
