// The vocoder: a carrier through an MLSA filter that follows a source's envelope.
//
//   sidechain, input --> analyser --> control --------+-----------+
//                           ^        (once a hop)     v           v
//   input, synth, noise -> carrier -> delay -> hiss -> filter -> limiter -> mixer -> output
#pragma once

#include "dsp/stream/buffers.h"
#include "dsp/stream/queue.h"
#include "dsp/stream/scope.h"
#include "dsp/vocoder/clip.h"

typedef struct MlsaVocoder MlsaVocoder;

/// Returns NULL if there is no memory. The rate must be within MLSA_MIN_RATE_HZ..MLSA_MAX_RATE_HZ.
MlsaVocoder* mlsa_vocoder_new(double rate_hz, int channels);

void mlsa_vocoder_free(MlsaVocoder* vocoder);

/// The frames being analysed, for a helper thread to serve.
MLSA_REALTIME MlsaQueue* mlsa_vocoder_queue(MlsaVocoder* vocoder);

MLSA_REALTIME MlsaScope* mlsa_vocoder_scope(MlsaVocoder* vocoder);

/// The filter as it is now.
MLSA_REALTIME const MlsaCepstrum* mlsa_vocoder_filter(const MlsaVocoder* vocoder);

/// Fills in what the scope and the filter do not say.
MLSA_REALTIME void mlsa_vocoder_view(const MlsaVocoder* vocoder, MlsaView* view);

/// What the File source plays: a clip for this rate, or NULL. It must last until the next is given.
MLSA_REALTIME void mlsa_vocoder_play(MlsaVocoder* vocoder, const MlsaClip* clip);

/// Forgets all sound and all notes.
MLSA_REALTIME void mlsa_vocoder_reset(MlsaVocoder* vocoder);

/// The settings, all finite and in range, apply from the next hop.
MLSA_REALTIME void mlsa_vocoder_set(MlsaVocoder* vocoder, const MlsaVocoderSettings* settings);

/// Takes a MIDI message, which applies from the next sample.
MLSA_REALTIME void mlsa_vocoder_midi(MlsaVocoder* vocoder, const uint8_t* message, size_t size);

/// In samples, under the last settings given.
MLSA_REALTIME int mlsa_vocoder_latency(const MlsaVocoder* vocoder);

MLSA_REALTIME void mlsa_vocoder_process(MlsaVocoder* vocoder, const MlsaBuffers* buffers,
                                        size_t count);
