// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/oscillator.h"

enum { CYCLE_TURNS = 1 << (MLSA_DOUBLED_OCTAVES - 1) };

// The thirtieth harmonic has thirty times the jitter of the fundamental. So a change of frequency
// within the measurement's error is followed only by this fraction, and one of so many times the
// error in full.
static const float MIN_FREQUENCY_GAIN = 0.05F;
static const float CERTAIN_ERRORS = 3;

// The phase loop's correction for an error of one turn, and its limit as a fraction of the note.
static const float PULL_HZ_PER_TURN = 5;
static const float MAX_PULL = 0.004F;

// The fraction of the way that the level goes with each measurement. Small changes are mostly beats
// with a neighbour, and are followed slowly. A change is a difference of powers over their sum.
static const float MIN_LEVEL_GAIN = 0.1F;
static const float MAX_LEVEL_GAIN = 0.4F;
static const float SMALL_LEVEL_CHANGE = 0.5F;
static const float LARGE_LEVEL_CHANGE = 0.9F;

static const float SILENT_POWER = 1e-13F;
static const float TINY = 1e-30F;

static float phase_error(const MlsaOscillator* self, const MlsaPartial* note, int channel) {
  return mlsa_wrap_turns(note->turns[channel] + self->hz * note->age_seconds -
                         self->turns[channel]);
}

// The channels start within half a turn of each other, so that their lower octaves agree too.
static void start(MlsaOscillator* self, const MlsaPartial* note) {
  *self = (MlsaOscillator){.hz = note->hz};
  self->turns[0] = self->turns[1] = 1 + phase_error(self, note, 0);
  self->turns[1] += phase_error(self, note, 1);
}

static void follow_frequency(MlsaOscillator* self, const MlsaPartial* note) {
  const float change_hz = note->hz - self->hz;
  const float errors = fabsf(change_hz) / (note->error_hz + TINY);
  self->hz +=
      mlsa_lerp(MIN_FREQUENCY_GAIN, 1, mlsa_smoothstep(errors, 1, CERTAIN_ERRORS)) * change_hz;
  const float limit_hz = MAX_PULL * self->hz;
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    self->pull_hz[c] =
        mlsa_clamp(PULL_HZ_PER_TURN * phase_error(self, note, c), -limit_hz, limit_hz);
  }
}

static void follow_level(MlsaOscillator* self, const MlsaPartial* note) {
  const float before = mlsa_oscillator_power(self);
  const float now = mlsa_partial_power(note);
  const float change = fabsf(now - before) / (now + before + TINY);
  const float gain = mlsa_lerp(MIN_LEVEL_GAIN, MAX_LEVEL_GAIN,
                               mlsa_smoothstep(change, SMALL_LEVEL_CHANGE, LARGE_LEVEL_CHANGE));
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    self->rms[c] = mlsa_lerp(self->rms[c], sqrtf(note->power[c]), gain);
  }
}

void mlsa_oscillator_follow(MlsaOscillator* oscillator, const MlsaPartial* note) {
  if (oscillator->hz == 0) start(oscillator, note);
  follow_frequency(oscillator, note);
  follow_level(oscillator, note);
}

void mlsa_oscillator_release(MlsaOscillator* oscillator) {
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) oscillator->rms[c] *= 1 - MAX_LEVEL_GAIN;
  if (mlsa_oscillator_power(oscillator) < SILENT_POWER) *oscillator = (MlsaOscillator){0};
}

// A train an octave down has every second pulse of the one above.
static float pulse_height(const float* heights, int turn) {
  float height = 0;
  for (int octave = 0; octave < MLSA_DOUBLED_OCTAVES && turn % (1 << octave) == 0; ++octave) {
    height += heights[octave];
  }
  return height;
}

float mlsa_oscillator_add(MlsaOscillator* oscillator, int channel, const MlsaPulseShape* shape,
                          const float* heights, int count, float* signal) {
  const float period = shape->rate_hz / (oscillator->hz + oscillator->pull_hz[channel]);
  const float from = oscillator->turns[channel];
  const float to = from + (float)count / period;
  for (int turn = (int)ceilf(from); (float)turn < to; ++turn) {
    const float height = oscillator->rms[channel] * pulse_height(heights, turn);
    if (height > 0) mlsa_pulse_shape_add(shape, ((float)turn - from) * period, height, signal);
  }
  oscillator->turns[channel] = to - CYCLE_TURNS * floorf(to / CYCLE_TURNS);
  float cycle_height = 0;
  for (int turn = 0; turn < CYCLE_TURNS; ++turn) cycle_height += pulse_height(heights, turn);
  return oscillator->rms[channel] * cycle_height * shape->area / (CYCLE_TURNS * period);
}
