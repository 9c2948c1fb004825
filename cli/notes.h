// SPDX-License-Identifier: GPL-2.0-or-later
// Notes, as the command line writes them.
#pragma once

#include "cli/host/host.h"

/// The MIDI number of a note such as "F#3" or "60", or -1.
int mlsa_note_read(const char* text);

/// Queues a note-on for each of a list such as "C3,F#3,Bb3,60".
bool mlsa_notes_press(MlsaHost* host, const char* list, MlsaError* error);
