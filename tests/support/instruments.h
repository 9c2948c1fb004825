// SPDX-License-Identifier: GPL-2.0-or-later
// Carriers as musicians play them. All are at RATE and -18 dBFS.
#pragma once

#include "tests/support/signals.h"

/// Notes with next to no overtones, as an electric piano's are. A 0 ends the MIDI keys.
Signal soft_chord(const int* keys, double seconds);

/// The same of one note, with its pitch given at each sample.
Signal soft_note(Signal hz);

Signal square(double hz, double seconds);

/// A sampled instrument from Debian's timgm6mb-soundfont. scripts/play-abc explains the arguments.
Signal sampled(const char* directives, const char* notes, double seconds);

/// Eight seconds of chords around middle C, 2 s each: C, A minor, F and G.
Signal electric_piano_chords(void);

/// Eight seconds of a tune around C5, on a saw lead.
Signal high_lead(void);

/// Repeated as often as it takes.
Signal looped(Signal in, double seconds);

/// dB of the power up to 3 kHz, with the treble raised 6 dB an octave, that lies more than 3 Hz and
/// a `tolerance` of its frequency from every harmonic of the keys. A 0 ends them.
double inharmonic_db(Signal signal, const int* keys, double tolerance);
