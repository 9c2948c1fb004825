// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/undo.h"

#include <string.h>

static void begin(MlsaUndo* self) {
  if (self->done == MLSA_UNDO_DEPTH) {
    --self->done;
    memmove(self->gestures, self->gestures + 1, (size_t)self->done * sizeof *self->gestures);
  }
  memset(&self->gestures[self->done], 0, sizeof *self->gestures);
  self->count = ++self->done;
  self->open = true;
}

void mlsa_undo_note(MlsaUndo* undo, int control, float before, float after) {
  if (!undo->open) begin(undo);
  MlsaGesture* gesture = &undo->gestures[undo->done - 1];
  if (!gesture->changed[control]) gesture->values[0][control] = before;
  gesture->changed[control] = true;
  gesture->values[1][control] = after;
}

void mlsa_undo_close(MlsaUndo* undo) {
  undo->open = false;
}

bool mlsa_undo_can_step(const MlsaUndo* undo, bool forward) {
  return forward ? undo->done < undo->count : undo->done > 0;
}

const MlsaGesture* mlsa_undo_step(MlsaUndo* undo, bool forward) {
  undo->open = false;
  if (!mlsa_undo_can_step(undo, forward)) return NULL;
  return &undo->gestures[forward ? undo->done++ : --undo->done];
}
