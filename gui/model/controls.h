// SPDX-License-Identifier: GPL-2.0-or-later
// The editor's own controls, which are numbered after the ports. A control is an int that is
// either.
#pragma once

#include "lib/controls/ports.h"

enum {
  MLSA_OWN_PRESET =
      MLSA_PORT_COUNT,  ///< The last factory preset's index, or saved sound's id, or -1.
  MLSA_OWN_FILE,        ///< Stands for the file's path; see gui/model/known_files.h.
  MLSA_OWN_COMPARE,     ///< 0 for setting A, and 1 for B.
  MLSA_OWN_COPY,
  MLSA_OWN_PREVIOUS,
  MLSA_OWN_NEXT,
  MLSA_OWN_UNDO,
  MLSA_OWN_REDO,
  MLSA_OWN_ZOOM,
  MLSA_OWN_EXPERT,
  MLSA_OWN_STAGE,
  MLSA_OWN_PAGE,
  MLSA_OWN_DRAW,
  MLSA_OWN_CAPTURE,
  MLSA_OWN_RESET,
  MLSA_OWN_LEARN,
  MLSA_OWN_LEARN_KEY,
  MLSA_OWN_FIRST_KEY,
  MLSA_OWN_SECOND_KEY,
  MLSA_OWN_SCALE_KEYS,  ///< Its value is the note that Enter turns on or off.
  MLSA_OWN_USE_NATURAL,
  MLSA_OWN_DISMISS,
  MLSA_OWN_ROBOT,
  MLSA_OWN_FOLLOW,
  MLSA_OWN_KEYBOARD,
  MLSA_OWN_FORMANTS,
  MLSA_OWN_WIRING,
  MLSA_OWN_CLARIFY,
  MLSA_CONTROLS,
};

/// Undo covers the controls below this.
enum { MLSA_UNDOABLE_CONTROLS = MLSA_OWN_COPY + 1 };

enum { MLSA_PAGE_CURVE, MLSA_PAGE_BARS };

/// A control's name, range and unit. A plugin may have other choices or another default: see
/// mlsa_model_row.
const MlsaPort* mlsa_control(int control);
