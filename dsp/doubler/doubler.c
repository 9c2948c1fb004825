// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/doubler.h"

#include "dsp/simd/kernels.h"

// A note that lies within this fraction of an oscillator's frequency is that oscillator's.
static const float MATCH_TOLERANCE = 0.03F;

// The analysis lags the keys. So the notes never count for more than this times the carrier's
// greatest power in the last hops.
static const float MAX_POWER_RATIO = 4;

// Of a carrier that is all notes, those that are found have at least this much of the power.
static const float MIN_COVERAGE = 0.6F;
static const float CARRIER_POWER_SECONDS = 0.03F;
static const float TINY_POWER = 1e-30F;

bool mlsa_doubler_init(MlsaDoubler* doubler, double rate_hz, int channels) {
  doubler->channels = channels;
  doubler->hop_samples = mlsa_hop_samples(rate_hz);
  return mlsa_pulse_shape_init(&doubler->shape, rate_hz);
}

void mlsa_doubler_destroy(MlsaDoubler* doubler) {
  mlsa_pulse_shape_destroy(&doubler->shape);
}

void mlsa_doubler_reset(MlsaDoubler* doubler) {
  MlsaDoublerState* now = &doubler->now;
  memset(now, 0, sizeof *now);
  now->tonality = mlsa_tonality_start();
  now->gain = mlsa_ramp_at_rest(1);
}

// The nearest oscillator within the tolerance that is not `taken`, or -1.
static int find_match(const MlsaOscillator* oscillators, const bool* taken, float hz) {
  int match = -1;
  float nearest_hz = MATCH_TOLERANCE * hz;
  for (int i = 0; i < MLSA_DOUBLER_OSCILLATORS; ++i) {
    const float distance_hz = fabsf(oscillators[i].hz - hz);
    if (taken[i] || distance_hz > nearest_hz) continue;
    match = i;
    nearest_hz = distance_hz;
  }
  return match;
}

// Frees the quietest oscillator that is not `taken`.
static int steal(MlsaOscillator* oscillators, const bool* taken) {
  int quietest = 0;
  float lowest = INFINITY;
  for (int i = 0; i < MLSA_DOUBLER_OSCILLATORS; ++i) {
    if (taken[i] || mlsa_oscillator_power(&oscillators[i]) >= lowest) continue;
    quietest = i;
    lowest = mlsa_oscillator_power(&oscillators[i]);
  }
  oscillators[quietest] = (MlsaOscillator){0};
  return quietest;
}

void mlsa_doubler_follow(MlsaDoubler* doubler, const MlsaMultipitchEstimate* estimate,
                         float seconds) {
  MlsaDoublerState* now = &doubler->now;
  bool taken[MLSA_DOUBLER_OSCILLATORS] = {0};
  for (int n = 0; n < estimate->certain.count; ++n) {
    MlsaPartial note = estimate->certain.notes[n];
    note.age_seconds += (float)doubler->shape.reach / doubler->shape.rate_hz;
    int index = find_match(now->oscillators, taken, note.hz);
    if (index < 0) index = steal(now->oscillators, taken);
    taken[index] = true;
    mlsa_oscillator_follow(&now->oscillators[index], &note);
  }
  for (int i = 0; i < MLSA_DOUBLER_OSCILLATORS; ++i) {
    if (!taken[i]) mlsa_oscillator_release(&now->oscillators[i]);
  }
  mlsa_tonality_update(&now->tonality, estimate, seconds);
  mlsa_octave_choose(&now->choice, &estimate->all, seconds);
}

// Measures the hop of the carrier that has just ended, and returns the greatest recent power.
static float measure_carrier(MlsaDoubler* self) {
  MlsaDoublerState* now = &self->now;
  float power = 0;
  for (int c = 0; c < self->channels; ++c) {
    const float* carrier = now->channels[c].carrier;
    power += mlsa_kernels()->dot(carrier, carrier, self->hop_samples) / (float)self->hop_samples;
  }
  now->carrier_power =
      mlsa_lerp(now->carrier_power, power, mlsa_smoothing_coefficient(CARRIER_POWER_SECONDS));
  memmove(now->hop_powers + 1, now->hop_powers, sizeof now->hop_powers - sizeof(float));
  now->hop_powers[0] = power;
  for (int i = 1; i < MLSA_DOUBLER_GATE_HOPS; ++i) power = mlsa_max(now->hop_powers[i], power);
  return power;
}

// Gives the heights of a note's trains, and returns their power against the note's. A train has
// the harmonics of those above it too, and there they add in phase.
static float plan_trains(const MlsaPulseShape* shape, float hz, const float* amplitudes,
                         float* heights) {
  float total = 0;
  float lower_height = 0;  // the mean over this train's pulses of all the lower trains
  for (int octave = MLSA_DOUBLED_OCTAVES - 1; octave >= 0; --octave) {
    heights[octave] = 0;
    lower_height /= 2;
    if (amplitudes[octave] == 0) continue;
    const float power = mlsa_pulse_shape_power(shape, hz / (float)(1 << octave));
    heights[octave] = amplitudes[octave] / sqrtf(power);
    total += power * heights[octave] * (heights[octave] + 2 * lower_height);
    lower_height += heights[octave];
  }
  return total;
}

static void start_hop(MlsaDoubler* self) {
  const size_t tail = 2 * (size_t)self->shape.reach + 1;
  for (int c = 0; c < self->channels; ++c) {
    float* pulses = self->now.channels[c].pulses;
    memmove(pulses, pulses + self->hop_samples, tail * sizeof(float));
    memset(pulses + tail, 0, (size_t)self->hop_samples * sizeof(float));
  }
}

void mlsa_doubler_start_hop(MlsaDoubler* doubler, float enrich, float sub) {
  MlsaDoublerState* now = &doubler->now;
  start_hop(doubler);
  float notes_power = TINY_POWER;
  for (int i = 0; i < MLSA_DOUBLER_OSCILLATORS; ++i) {
    notes_power += mlsa_oscillator_power(&now->oscillators[i]);
  }
  const float gate = sqrtf(mlsa_min(MAX_POWER_RATIO * measure_carrier(doubler) / notes_power, 1));
  float amplitudes[MLSA_DOUBLED_OCTAVES];
  for (int octave = 0; octave < MLSA_DOUBLED_OCTAVES; ++octave) {
    const bool sounds = now->tonality.tonal && (octave == 0 || octave == now->choice.octaves);
    amplitudes[octave] = gate * (octave == 0 ? enrich : sub) *
                         mlsa_smooth(&now->octaves[octave], sounds ? 1 : 0, false);
  }
  float added_power = 0;
  float dc[MLSA_MAX_CHANNELS] = {0};
  for (MlsaOscillator* oscillator = now->oscillators;
       oscillator < now->oscillators + MLSA_DOUBLER_OSCILLATORS; ++oscillator) {
    if (oscillator->hz == 0) continue;
    float heights[MLSA_DOUBLED_OCTAVES];
    added_power += mlsa_oscillator_power(oscillator) *
                   plan_trains(&doubler->shape, oscillator->hz, amplitudes, heights);
    for (int c = 0; c < doubler->channels; ++c) {
      dc[c] += mlsa_oscillator_add(oscillator, c, &doubler->shape, heights, doubler->hop_samples,
                                   now->channels[c].pulses);
    }
  }
  for (int c = 0; c < doubler->channels; ++c) {
    mlsa_ramp_to(&now->channels[c].dc, dc[c], doubler->hop_samples);
  }
  const float carrier_power = mlsa_max(notes_power, MIN_COVERAGE * now->carrier_power);
  mlsa_ramp_to(&now->gain, sqrtf(carrier_power / (carrier_power + added_power)),
               doubler->hop_samples);
}

void mlsa_doubler_add(MlsaDoubler* doubler, MlsaSpan span, float* const* carrier) {
  for (int c = 0; c < doubler->channels; ++c) {
    MlsaDoublerChannel* channel = &doubler->now.channels[c];
    float* signal = carrier[c];
    memcpy(channel->carrier + span.start, signal, (size_t)span.count * sizeof(float));
    for (int i = 0; i < span.count; ++i) {
      signal[i] += channel->pulses[span.start + i] - mlsa_ramp_value(channel->dc, span.start + i);
    }
    mlsa_ramp_scale(doubler->now.gain, span, signal);
  }
}
