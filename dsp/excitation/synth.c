// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/excitation/synth.h"

#include <string.h>

#include "dsp/core/kaiser.h"

#define TURN 4294967296.0F  // of a phase

// Flat to 0.35 of the rate; what folds back is 80 dB down below 0.45.
static const double EDGE_CUTOFF = 0.45;
static const double EDGE_BETA = 8;

// Every wave is a saw less a later copy of itself, which makes a pulse of that width.
static const float PULSE_WIDTHS[MLSA_WAVES] = {0, 0.5F, 0.1F};

// Without detuning, the oscillators would cancel some harmonics permanently. So the outer two fade
// out under this detuning.
static const float FULL_UNISON_CENTS = 3;
static const float SIDE_LEVEL = 0.7F;

void mlsa_synth_init(MlsaSynth* synth, double rate_hz, int channels) {
  *synth = (MlsaSynth){
      .rate_hz = (float)rate_hz, .channels = channels, .hop_samples = mlsa_hop_samples(rate_hz)};
  enum { END = MLSA_EDGE_REACH * MLSA_EDGE_STEPS };
  double sum = 0;
  for (int i = END - 1; i >= 0; --i) {
    sum +=
        mlsa_kaiser_lowpass((i + 0.5) / MLSA_EDGE_STEPS, EDGE_CUTOFF, MLSA_EDGE_REACH, EDGE_BETA);
    synth->edge[i] = (float)sum;
  }
  for (int i = 0; i < END; ++i) synth->edge[i] /= (float)(2 * sum);
}

void mlsa_synth_reset(MlsaSynth* synth) {
  const uint32_t golden_turn = 0x9E3779B9U;  // so that no two oscillators start in step
  for (uint32_t i = 0; i < MLSA_COUNT(synth->phases) * MLSA_UNISON; ++i) {
    synth->phases[i / MLSA_UNISON][i % MLSA_UNISON] = (i + 1) * golden_turn;
  }
}

void mlsa_synth_start_hop(MlsaSynth* synth, MlsaWave wave, float detune_cents, bool jump) {
  for (int w = 0; w < MLSA_WAVES; ++w) {
    const float width = PULSE_WIDTHS[w];
    const float rms = sqrtf(width > 0 ? width * (1 - width) : 1.0F / 12);
    mlsa_fader_set_target(&synth->waves[w], w == (int)wave ? MLSA_NOTE_RMS / rms : 0, jump,
                          synth->hop_samples);
  }
  mlsa_smooth(&synth->detune_cents, detune_cents, jump);
  const float side = SIDE_LEVEL * mlsa_smoothstep(detune_cents, 0, FULL_UNISON_CENTS);
  const float centre = 1 / sqrtf(1 + 2 * side * side);
  mlsa_fader_set_target(&synth->centre, centre, jump, synth->hop_samples);
  mlsa_fader_set_target(&synth->sides, side * centre, jump, synth->hop_samples);
}

void mlsa_synth_describe(const MlsaSynth* synth, const MlsaPart* parts,
                         MlsaMultipitchEstimate* estimate) {
  *estimate = (MlsaMultipitchEstimate){.texture = MLSA_TEXTURE_STEADY};
  for (int n = 0; n < MLSA_PARTS * MLSA_MAX_NOTES; ++n) {
    const MlsaPart* part = &parts[n / MLSA_MAX_NOTES];
    const MlsaNote* note = &part->notes->notes[n % MLSA_MAX_NOTES];
    const float rms =
        MLSA_NOTE_RMS * part->gain.to * note->gain * mlsa_max(note->level, note->wanted);
    if (rms == 0) continue;
    MlsaPartial partial = {.hz = mlsa_note_hz(part->notes, note)};
    for (int channel = 0; channel < synth->channels; ++channel) {
      partial.power[channel] = rms * rms;
      // The fundamental of a saw rises through zero halfway between two jumps.
      partial.turns[channel] = (float)synth->phases[n][0] / TURN + 0.5F;
    }
    mlsa_note_set_add(&estimate->all, &partial);
    estimate->power += mlsa_partial_power(&partial);
  }
  estimate->certain = estimate->all;
}

static inline float edge_at(const MlsaSynth* synth, float samples) {
  return mlsa_interpolate(synth->edge, samples * MLSA_EDGE_STEPS);
}

// Rises from -1/2 to 1/2, with each jump within reach, before or after, rounded off.
static inline float saw(const MlsaSynth* synth, uint32_t phase, float period) {
  const float turn = (float)phase / TURN;
  float value = turn - 0.5F;
  for (int i = 0; ((float)i + turn) * period < MLSA_EDGE_REACH; ++i) {
    value += edge_at(synth, ((float)i + turn) * period);
  }
  for (int i = 1; ((float)i - turn) * period < MLSA_EDGE_REACH; ++i) {
    value -= edge_at(synth, ((float)i - turn) * period);
  }
  return value;
}

static void add_oscillator(const MlsaSynth* synth, uint32_t* phase, float hz, const float* level,
                           MlsaSpan span, float* sum) {
  if (hz >= synth->rate_hz / 2) return;
  const float period = synth->rate_hz / hz;
  const uint32_t step = (uint32_t)(TURN / period);
  for (int w = 0; w < MLSA_WAVES; ++w) {
    const MlsaRamp gain = synth->waves[w].ramp;
    if (mlsa_ramp_rests_at(gain, 0)) continue;
    const uint32_t width = (uint32_t)(PULSE_WIDTHS[w] * TURN);
    for (int i = 0; i < span.count; ++i) {
      const uint32_t now = *phase + step * (uint32_t)i;
      const float value = saw(synth, now, period) - (width ? saw(synth, now - width, period) : 0);
      sum[i] += level[i] * mlsa_ramp_value(gain, span.start + i) * value;
    }
  }
  *phase += step * (uint32_t)span.count;
}

// In stereo the flat oscillator goes left and the sharp one right.
static void spread(const MlsaSynth* synth, float sums[][MLSA_MAX_HOP], MlsaSpan span,
                   float* const* out) {
  const bool stereo = synth->channels > 1;
  for (int channel = 0; channel < synth->channels; ++channel) {
    for (int i = 0; i < span.count; ++i) {
      const float sides = stereo ? sqrtf(2) * sums[1 + channel][i] : sums[1][i] + sums[2][i];
      out[channel][i] = mlsa_ramp_value(synth->centre.ramp, span.start + i) * sums[0][i] +
                        mlsa_ramp_value(synth->sides.ramp, span.start + i) * sides;
    }
  }
}

void mlsa_synth_render(MlsaSynth* synth, const MlsaPart* parts, MlsaSpan span, float* const* out) {
  float sums[MLSA_UNISON][MLSA_MAX_HOP];
  for (int u = 0; u < MLSA_UNISON; ++u) memset(sums[u], 0, (size_t)span.count * sizeof(float));
  const float sharp = mlsa_semitones_to_ratio(synth->detune_cents.value / 100);
  const float ratios[MLSA_UNISON] = {1, 1 / sharp, sharp};
  const int unison = mlsa_ramp_rests_at(synth->sides.ramp, 0) ? 1 : MLSA_UNISON;

  for (int n = 0; n < MLSA_PARTS * MLSA_MAX_NOTES; ++n) {
    const MlsaPart* part = &parts[n / MLSA_MAX_NOTES];
    MlsaNote* note = &part->notes->notes[n % MLSA_MAX_NOTES];
    if (mlsa_ramp_rests_at(part->gain, 0) || !mlsa_note_sounds(note)) continue;
    float level[MLSA_MAX_HOP];
    // A phase stops with its note, wherever the block ends.
    const MlsaSpan heard = {
        span.start, mlsa_note_move(part->notes, note, 1 / synth->rate_hz, span.count, level)};
    mlsa_ramp_scale(part->gain, heard, level);
    for (int u = 0; u < unison; ++u) {
      const float hz = ratios[u] * mlsa_note_hz(part->notes, note);
      add_oscillator(synth, &synth->phases[n][u], hz, level, heard, sums[u]);
    }
  }
  spread(synth, sums, span, out);
}
