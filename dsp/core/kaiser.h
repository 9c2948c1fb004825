// SPDX-License-Identifier: GPL-2.0-or-later
// Kaiser-windowed low-pass filters.
#pragma once

/// The impulse response at `time` samples from its centre, for a cut-off in cycles a sample.
/// It is zero beyond `reach`. A `beta` of 8 puts the stop band at about -80 dB.
double mlsa_kaiser_lowpass(double time, double cutoff, double reach, double beta);
