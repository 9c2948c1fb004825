// SPDX-License-Identifier: GPL-2.0-or-later
// What a command tells its user of a result that may not be the one wanted.
#pragma once

#include "io/audio/writer.h"

__attribute__((format(printf, 1, 2))) void mlsa_warn(const char* format, ...);

/// Says nothing if the text is empty.
void mlsa_warn_if_any(const MlsaError* warning);

/// Of an input that has been read: its length, its type, samples that are no numbers, and its
/// mix to mono. `channel_flag` is
/// the option that picks one of its channels.
void mlsa_warn_of_input(const MlsaAudioReader* in, const char* channel_flag);

/// Of raw input whose full scale seems to be 1.
void mlsa_warn_of_scale(const MlsaAudioReader* in);

/// Of raw output that is narrower than the raw input, as the next program will not expect.
void mlsa_warn_of_width(const MlsaAudioReader* in, const MlsaAudioWriter* out, bool stated);

/// Of what travels with the input, and is not in the output.
void mlsa_warn_of_tags(const MlsaAudioReader* in, const MlsaAudioWriter* out);

/// Of an output that passes full scale, in a format where that matters.
void mlsa_warn_of_peak(const MlsaAudioWriter* out);
