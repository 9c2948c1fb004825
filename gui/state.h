// SPDX-License-Identifier: GPL-2.0-or-later
// All that an editor holds: its model, its layout, and what the user is in the middle of.
#pragma once

#include "gui/model/sketch.h"
#include "gui/model/values.h"
#include "gui/panels/browser.h"
#include "gui/panels/menu.h"
#include "gui/window/event.h"

/// What the pointer may be on, besides a control.
enum { MLSA_ON_NOTHING = -1, MLSA_ON_GRAPH = -2, MLSA_ON_GATE = -3 };

typedef struct {
  MlsaModel model;
  MlsaLayout layout;
  MlsaBrowser browser;
  MlsaMenu menu;
  MlsaQuestion question;

  int hovered;
  int hovered_bar;
  int dragged;
  MlsaEvent last;  ///< Of the drag.
  MlsaStroke stroke;
  int played_key;     ///< What the pointer holds down on the small keyboard, or -1.
  float travel;       ///< Of the dragged control, which a stepped value could not hold.
  int typing;         ///< The control being typed, or MLSA_ON_NOTHING.
  bool typing_alpha;  ///< And not its semitones.
  MlsaLabel typed;
  int caret;
  char complaint[MLSA_TEXT_BYTES];  ///< Why what was typed could not be read, or empty.
  int focused;                      ///< The control that the arrows turn, or MLSA_ON_NOTHING.
  bool focus_shown;
  bool engaged;  ///< From a click until the pointer leaves, or a key comes that is the host's.
  bool covered;  ///< The last press was in a menu or the browser.
  int nudged;    ///< The control that the last event nudged, or MLSA_ON_NOTHING.
} MlsaEditor;
