// How the editor takes the pointer and the keys.
#pragma once

#include "gui/editor.h"

void mlsa_pointer_handle(MlsaEditor* editor, const MlsaEvent* event);

/// Returns false for a key that means nothing here.
bool mlsa_keys_handle(MlsaEditor* editor, const MlsaEvent* event);

// What both can do.

void mlsa_editor_end_typing(MlsaEditor* editor, bool accepted);

/// Presses a button, opens a menu or the browser, flips a toggle, or starts typing a number.
void mlsa_editor_activate(MlsaEditor* editor, const MlsaWidget* widget);

void mlsa_editor_nudge(MlsaEditor* editor, int control, int steps, bool fine);
