// SPDX-License-Identifier: GPL-2.0-or-later
// Finds where a recording lies in an input, by the rules of its container.
#pragma once

#include "io/audio/part.h"

/// The part that begins at `at`, perhaps after tags. Its container is NONE if none is known there.
MlsaAudioPart mlsa_part_at(MlsaInput* input, int64_t at);
