// SPDX-License-Identifier: GPL-2.0-or-later
// What an editor leaves with the plugin, so that the next one that is opened goes on where it
// stopped: the undo history, the preset's name, and which inputs have been heard.
#pragma once

#include "gui/model/model.h"

/// One control's part in a gesture.
typedef struct {
  int16_t control;
  int16_t starts_gesture;
  float before;
  float after;
} MlsaRememberedChange;

enum { MLSA_REMEMBERED_CHANGES = 162 };

/// It has no padding, so two can be compared byte by byte.
typedef struct {
  int32_t preset;
  uint8_t chosen_scale;
  uint8_t preset_scale;
  uint8_t heard;  ///< A bit for each input.
  uint8_t dismissed;
  uint8_t dismissed_for;
  uint8_t wants_wiring;
  uint8_t undone;  ///< How many of the last gestures have been taken back.
  uint8_t change_count;
  MlsaRememberedChange changes[MLSA_REMEMBERED_CHANGES];  ///< Of the latest gestures, oldest first.
} MlsaMemory;

_Static_assert(sizeof(MlsaMemory) <= MLSA_MEMORY_BYTES, "The plugin keeps no more");

MlsaMemory mlsa_memory_of(const MlsaModel* model);

/// Takes the bytes of an MlsaMemory, unless they are malformed or the user has changed something.
void mlsa_memory_recall(MlsaModel* model, const void* body, uint32_t size);
