// The frames of MPEG audio (ISO 11172-3 and 13818-3). Its only record of a length is the Xing or
// Info frame, which an encoder that writes to a pipe leaves out.
#pragma once

#include "io/audio/part.h"

/// Whether several frames of one stream follow each other from `at`.
bool mlsa_mpeg_begins(MlsaInput* input, int64_t at);

/// Walks the frames from `part->start`, if there are any. Their tags begin at `tags_at`.
void mlsa_mpeg_measure(MlsaInput* input, int64_t tags_at, MlsaAudioPart* part);
