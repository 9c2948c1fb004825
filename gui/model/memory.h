// SPDX-License-Identifier: GPL-2.0-or-later
// What an editor leaves with the plugin, so that the next one that is opened goes on where it
// stopped: the undo history, the preset's name, which inputs have been heard, and A/B.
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

// The two pages have no padding, so they can be compared byte by byte.

typedef struct {
  uint8_t page;
  uint8_t chosen_scale;
  uint8_t preset_scale;
  uint8_t heard;  ///< A bit for each input.
  uint8_t dismissed;
  uint8_t dismissed_for;
  uint8_t wants_wiring;
  uint8_t undone;  ///< How many of the last gestures have been taken back.
  uint16_t chosen_timing;
  uint16_t change_count;
  int32_t preset;
  MlsaRememberedChange changes[MLSA_REMEMBERED_CHANGES];  ///< Of the latest gestures, oldest first.
} MlsaHistoryPage;

typedef struct {
  uint8_t page;
  uint8_t exists;
  uint16_t slot;
  float values[MLSA_UNDOABLE_CONTROLS];
  char file[MLSA_TEXT_BYTES];
} MlsaOtherSettingPage;

_Static_assert(sizeof(MlsaHistoryPage) <= MLSA_MEMORY_BYTES &&
                   sizeof(MlsaOtherSettingPage) <= MLSA_MEMORY_BYTES,
               "The plugin keeps no more");

typedef struct {
  MlsaHistoryPage history;
  MlsaOtherSettingPage other;
} MlsaMemory;

MlsaMemory mlsa_memory_of(const MlsaModel* model);

/// Sends the plugin each page that differs from `sent`, and brings that up to date.
void mlsa_memory_leave(const MlsaModel* model, MlsaMemory* sent);

/// Takes the bytes of a page, unless they are malformed or the user has changed what they hold.
void mlsa_memory_recall(MlsaModel* model, const void* body, uint32_t size);
