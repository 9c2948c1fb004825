// SPDX-License-Identifier: GPL-2.0-or-later
// What the user has changed, gesture by gesture. What the host changes is never noted.
#pragma once

#include "gui/model/controls.h"

typedef struct {
  bool changed[MLSA_UNDOABLE_CONTROLS];
  float values[2][MLSA_UNDOABLE_CONTROLS];  ///< Before, and after.
} MlsaGesture;

enum { MLSA_UNDO_DEPTH = 64 };

/// It starts zeroed.
typedef struct {
  MlsaGesture gestures[MLSA_UNDO_DEPTH];  ///< The oldest first.
  int done;
  int count;  ///< With those that have been undone.
  bool open;  ///< The last is still going on.
} MlsaUndo;

void mlsa_undo_note(MlsaUndo* undo, int control, float before, float after);

/// The next change starts another gesture.
void mlsa_undo_close(MlsaUndo* undo);

bool mlsa_undo_can_step(const MlsaUndo* undo, bool forward);

/// The gesture to take back, or to make again; NULL if there is none.
const MlsaGesture* mlsa_undo_step(MlsaUndo* undo, bool forward);
