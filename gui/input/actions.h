// SPDX-License-Identifier: GPL-2.0-or-later
// What both the pointer and the keys can do.
#pragma once

#include "gui/state.h"

/// Sets the control to what has been typed. If that cannot be read, complains and returns false.
bool mlsa_action_accept_typed(MlsaEditor* editor);

void mlsa_action_stop_typing(MlsaEditor* editor);

/// Presses a button, opens a menu or the browser, flips a toggle, or starts typing a number.
void mlsa_action_activate(MlsaEditor* editor, const MlsaWidget* widget);

/// Turns a control by some steps. Nudges of one control in a row are undone together.
void mlsa_action_nudge(MlsaEditor* editor, int control, int steps, bool fine);
