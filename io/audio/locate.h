// SPDX-License-Identifier: GPL-2.0-or-later
// Finds where a recording lies in an input, by the rules of its container.
#pragma once

#include "io/audio/part.h"

/// The part that begins at `at`, perhaps after tags. Its container is NONE if none is known there.
MlsaAudioPart mlsa_part_at(MlsaInput* input, int64_t at);

/// The part that holds the sound: some programs put a whole Ogg file in the place of the samples.
MlsaAudioPart mlsa_part_within(MlsaInput* input, const MlsaAudioPart* part);
