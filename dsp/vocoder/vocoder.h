// SPDX-License-Identifier: GPL-2.0-or-later
// The vocoder: a carrier through an MLSA filter that follows a source's envelope.
//
//   sidechain, input --> analyser --> control --------+-----------+
//                           ^        (once a hop)     v           v
//   input, synth, noise -> carrier -> delay -> hiss -> filter -> bursts  -> mixer -> output
#pragma once

#include "dsp/stream/processor.h"
#include "dsp/vocoder/clip.h"

/// MIDI applies from the next sample.
extern const MlsaProcessorKind MLSA_VOCODER;

/// The settings, all finite and in range, apply from the next hop.
MLSA_REALTIME void mlsa_vocoder_set(MlsaProcessor* vocoder, const MlsaVocoderSettings* settings);

/// In samples.
MLSA_REALTIME int mlsa_vocoder_latency(double rate_hz, const MlsaVocoderSettings* settings);

/// What the File source plays: a clip for this rate, or NULL. It must last until the next is given.
MLSA_REALTIME void mlsa_vocoder_play(MlsaProcessor* vocoder, const MlsaClip* clip);
