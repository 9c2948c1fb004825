// SPDX-License-Identifier: GPL-2.0-or-later
// Measures of signals. They owe nothing to the code under test.
#pragma once

#include <complex.h>

#include "tests/support/signals.h"

double to_db(double gain);
double level_db(Signal signal);

/// NaN if any sample is.
double peak(Signal signal);

/// The level of `signal - reference`, against the reference's.
double difference_db(Signal signal, Signal reference);

/// Samples that differ at all. A missing one counts.
int count_differences(Signal a, Signal b);

/// The Fourier transform at one frequency.
double complex transform_at(Signal signal, double hz);

/// The mean power spectrum, from 0 Hz to half the rate. Its values add up to the signal's power.
Signal spectrum_of(Signal signal, int size);

double band_db(Signal spectrum, double low_hz, double high_hz);

/// The centre of the strongest peak between two frequencies.
double peak_hz(Signal spectrum, double low_hz, double high_hz);

/// How much two spectra differ in shape: dB rms over the half octaves between two frequencies.
double colour_difference_db(Signal a, Signal b, double low_hz, double high_hz);

/// The highest sample above 4 kHz, against the highest of all. On a low tone, that is a click.
double click_db(Signal signal);

/// The fraction of the power from 50 Hz to 5 kHz that lies over 45 Hz from every harmonic of some
/// notes, with the treble raised 6 dB an octave. It is the median over the loud stretches of 85 ms,
/// so that onsets and consonants do not count. A 0 ends the notes.
double off_harmonics_db(Signal signal, const double* notes_hz);

/// The highest point under 5 kHz that lies over 25 Hz from every harmonic, against the highest of
/// all.
double stray_tone_db(Signal spectrum, double hz);

double cents_between(double hz, double reference_hz);

/// When the energy is centred.
double centre_seconds(Signal signal);
