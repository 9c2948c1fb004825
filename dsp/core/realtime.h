// SPDX-License-Identifier: GPL-2.0-or-later
// The mark of a function that the audio thread may call.
#pragma once

/// The function never allocates, locks, waits, logs or touches a file.
#define MLSA_REALTIME
