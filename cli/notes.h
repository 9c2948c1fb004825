// SPDX-License-Identifier: GPL-2.0-or-later
// Notes, as the command line writes them.
#pragma once

#include "cli/host/host.h"

/// Queues a note-on for each of a list such as "C3,F#3,Bb3,60".
bool mlsa_notes_press(MlsaHost* host, const char* list, MlsaError* error);
