// SPDX-License-Identifier: GPL-2.0-or-later
// The extent of an MPEG audio stream. Its only record of a length is the Xing or Info frame, which
// an encoder that writes to a pipe leaves out.
#pragma once

#include "io/audio/part.h"

/// Walks the frames from `part->start`, if there are any. Their tags begin at `tags_at`.
void mlsa_mpeg_measure(MlsaInput* input, int64_t tags_at, MlsaAudioPart* part);
