// SPDX-License-Identifier: GPL-2.0-or-later
// The whole editor, apart from its window.
#pragma once

#include "gui/state.h"

void mlsa_editor_init(MlsaEditor* editor, const MlsaLink* link);

/// Ends any gesture.
void mlsa_editor_destroy(MlsaEditor* editor);

void mlsa_editor_resize(MlsaEditor* editor, float width, float height);

/// Draws what is stale, and returns the box around that. `cr` must hold the last drawing.
MlsaBox mlsa_editor_paint(MlsaEditor* editor, cairo_t* cr);

/// Returns false for a key that means nothing here.
bool mlsa_editor_handle(MlsaEditor* editor, const MlsaEvent* event);

bool mlsa_editor_wants_keys(const MlsaEditor* editor);

/// Whether those keys type text, which may be in any script.
bool mlsa_editor_wants_text(const MlsaEditor* editor);
