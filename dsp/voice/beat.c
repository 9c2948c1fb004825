#include "dsp/voice/beat.h"

#include "dsp/core/hop.h"

// The loop gain: the part of the phase error that one hop corrects. The correction changes the
// frequency by no more than the second figure.
static const float PULL = 0.3F;
static const float MOST_BEND = 0.015F;

// A mark that is this many turns from the oscillator's pulse is probably a second peak and not the
// closure. Such an outlier gets a lower limit.
static const float STRAY_FROM = 0.03F;
static const float STRAY_TO = 0.1F;
static const float PULL_OF_STRAYS = 0.15F;

MlsaBeat mlsa_beat_start(double rate_hz, float hz) {
  return (MlsaBeat){(float)rate_hz, mlsa_hop_samples(rate_hz), .last_hz = hz};
}

void mlsa_beat_next(MlsaBeat* beat, const MlsaVoiceFrame* frame) {
  const float hop = (float)beat->hop_samples;
  const bool voiced = frame->pitch.strength > 0;
  beat->onset = voiced && !beat->voiced;
  beat->voiced = voiced;
  const float from_hz = beat->onset ? frame->pitch.hz : beat->last_hz;
  if (voiced) beat->last_hz = frame->pitch.hz;
  beat->phase += beat->step * hop;
  beat->hz = (from_hz + beat->last_hz) / 2;
  beat->step = beat->hz / beat->rate_hz;

  const float error =
      voiced ? mlsa_wrap_turns(-beat->phase - beat->step * (hop + frame->mark_samples)) : 0;
  const float strayed = beat->onset ? 0 : mlsa_smoothstep(fabsf(error), STRAY_FROM, STRAY_TO);
  beat->stray_seconds = -strayed * error / beat->hz;
  if (beat->onset) {
    beat->phase += error;
  } else {
    const float most = MOST_BEND * mlsa_lerp(1, PULL_OF_STRAYS, strayed);
    beat->step *=
        1 + mlsa_clamp(PULL * frame->mark_clarity * error / (beat->step * hop), -most, most);
  }
  beat->phase -= floorf(beat->phase);
}
