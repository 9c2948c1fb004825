// SPDX-License-Identifier: GPL-2.0-or-later
// Step-size control by periodicity. A note that is held in unison with the output stays in phase
// with it for a long time, and so looks like its echo. A path must not be learnt from that.
#pragma once

#include "dsp/feedback/transform.h"

/// How many times its power a block of error counts as noise. It is about 1 for speech, and
/// millions for a steady note.
MLSA_REALTIME float mlsa_caution(MlsaTransform* transform, const float* block);
