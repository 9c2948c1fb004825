// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/pitch_pll.h"

#include "dsp/core/hop.h"

// The loop gain: the part of the phase error that one hop corrects. The correction changes the
// frequency by no more than the second figure.
static const float LOOP_GAIN = 0.3F;
static const float MAX_CORRECTION = 0.015F;

// A mark that is this many turns from the oscillator's pulse is probably a second peak and not the
// closure. Such an outlier gets a lower limit.
static const float OUTLIER_FROM = 0.03F;
static const float OUTLIER_TO = 0.1F;
static const float OUTLIER_LIMIT = 0.15F;

// No voice changes its F0 by this fraction in a hop. The tracker has corrected itself, or a new
// note has begun, and the loop locks afresh.
static const float LEAP = 0.25F;

MlsaPitchPll mlsa_pitch_pll_start(double rate_hz, float hz) {
  return (MlsaPitchPll){(float)rate_hz, mlsa_hop_samples(rate_hz), .last_hz = hz};
}

void mlsa_pitch_pll_next(MlsaPitchPll* pll, const MlsaVoiceFrame* frame) {
  const float hop = (float)pll->hop_samples;
  const bool voiced = frame->pitch.strength > 0;
  const bool leaps =
      fabsf(frame->pitch.hz - pll->last_hz) > LEAP * mlsa_min(frame->pitch.hz, pll->last_hz);
  pll->onset = voiced && (!pll->voiced || leaps);
  pll->voiced = voiced;
  const float from_hz = pll->onset ? frame->pitch.hz : pll->last_hz;
  if (voiced) pll->last_hz = frame->pitch.hz;
  pll->phase += pll->step * hop;
  pll->hz = (from_hz + pll->last_hz) / 2;
  pll->step = pll->hz / pll->rate_hz;

  const float error =
      voiced ? mlsa_wrap_turns(-pll->phase - pll->step * (hop + frame->mark_samples)) : 0;
  const float outlier = pll->onset ? 0 : mlsa_smoothstep(fabsf(error), OUTLIER_FROM, OUTLIER_TO);
  pll->outlier_seconds = -outlier * error / pll->hz;
  if (pll->onset) {
    pll->phase += error;
  } else {
    const float limit = MAX_CORRECTION * mlsa_lerp(1, OUTLIER_LIMIT, outlier);
    pll->step *=
        1 + mlsa_clamp(LOOP_GAIN * frame->mark_clarity * error / (pll->step * hop), -limit, limit);
  }
  pll->phase -= floorf(pll->phase);
}
