// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/psola/pitch_marks.h"

#include "dsp/core/phasor.h"
#include "dsp/simd/kernels.h"

// A period is searched for within this fraction of the tracked period. Between the two
// correlations, the result is trusted from not at all to fully.
static const float REACH = 0.08F;
static const float LOW_CORRELATION = 0.3F;
static const float HIGH_CORRELATION = 0.6F;
enum { MAX_LAGS = 1024 };

// A voice that still repeats keeps its marks for this long after the tracker has let go.
enum { LINGERING_HOPS = 4 };

// The loop gain: the part of the phase error that one period corrects. The correction is limited,
// and more so for short periods.
static const float LOOP_GAIN = 0.2F;
static const float MAX_CORRECTION = 0.015F;

typedef struct {
  float period;
  float correlation;  ///< The normalised correlation.
} Repeat;

// Turns sums of products over even samples into normalised correlations. Returns the best lag.
static int normalise(const float* early, const float* late, int span, int lags, float* r) {
  double early_energy = 0;
  double energies[2] = {0};  // from an even lag on, and from an odd one
  for (int i = 0; i < span; i += 2) {
    early_energy += (double)early[i] * early[i];
    energies[0] += (double)late[i] * late[i];
    energies[1] += (double)late[i + 1] * late[i + 1];
  }
  int best = 0;
  for (int j = 0; j < lags; ++j) {
    r[j] /= sqrtf((float)(early_energy * fmax(energies[j % 2], 0))) + 1e-30F;
    energies[j % 2] += (double)late[j + span] * late[j + span] - (double)late[j] * late[j];
    if (r[j] > r[best]) best = j;
  }
  return best;
}

// Correlates the voice around a mark with the voice about one period later. If the look-ahead is
// too short for that, it uses the latest samples that there are.
static Repeat find_repeat(const MlsaPitchMarks* self, const MlsaSlidingBuffer* voice, float mark,
                          float expected) {
  const int reach = (int)(REACH * expected) + 2;
  const int first = (int)expected - reach;
  const int lags = (2 * reach + MLSA_LAGS) / MLSA_LAGS * MLSA_LAGS;
  const int span = mlsa_max_int((int)expected, self->hop_samples) / 2 * 2;
  const float* early =
      voice->at + mlsa_min_int((int)mark - span / 2, voice->end - first - lags - span);

  float r[MAX_LAGS] = {0};
  for (int j = 0; j < lags; j += MLSA_LAGS) {
    mlsa_kernels()->correlate(early, early + first + j, span, r + j);
  }
  const int best = normalise(early, early + first, span, 2 * reach + 1, r);
  if (best == 0 || best == 2 * reach) return (Repeat){expected, 0};
  return (Repeat){(float)(first + best) + mlsa_parabolic_peak(r[best - 1], r[best], r[best + 1]),
                  r[best]};
}

static void append(MlsaPitchMarks* self, MlsaMark mark) {
  if (self->count == MLSA_MAX_MARKS) {
    --self->count;
    memmove(self->marks, self->marks + 1, (size_t)self->count * sizeof mark);
  }
  self->marks[self->count++] = mark;
}

// The phase error of a mark at this time, in periods.
static float turns_to_pulse(const MlsaLine* pll, int pll_time, float time) {
  return mlsa_wrap_turns(-pll->phase - pll->step * (time - (float)pll_time));
}

// Starts the marks, but only if the full-band waveform repeats. The tracker uses the lowest
// harmonics alone, and sometimes finds a pitch in a fricative.
static void start(MlsaPitchMarks* self, const MlsaSlidingBuffer* voice, const MlsaLine* pll,
                  int pll_time) {
  const float period = 1 / pll->step;
  float near = (float)mlsa_min_int(pll_time, self->hop_samples) + period / 2;
  if (self->count > 0) near = mlsa_max(near, self->marks[self->count - 1].time + period);
  if (find_repeat(self, voice, near, period).correlation < HIGH_CORRELATION) return;
  append(self, (MlsaMark){near + period * turns_to_pulse(pll, pll_time, near), period});
  self->running = true;
}

static float phase_correction(const MlsaPitchMarks* self, float error, float period) {
  const float limit = MAX_CORRECTION * mlsa_min(period / (float)(2 * self->hop_samples), 1);
  return mlsa_clamp(LOOP_GAIN * error, -limit, limit);
}

void mlsa_pitch_marks_next(MlsaPitchMarks* pitch_marks, const MlsaSlidingBuffer* voice,
                           const MlsaLine* pll, int pll_time) {
  const float hop = (float)pitch_marks->hop_samples;
  for (int i = 0; i < pitch_marks->count; ++i) pitch_marks->marks[i].time -= hop;
  if (!pitch_marks->running && !mlsa_pitch_marks_after(pitch_marks, -(float)voice->past / 2)) {
    pitch_marks->count = 0;
  }
  pitch_marks->unvoiced_hops =
      pll ? 0 : mlsa_min_int(pitch_marks->unvoiced_hops + 1, LINGERING_HOPS);
  if (pll && !pitch_marks->running) start(pitch_marks, voice, pll, pll_time);

  while (pitch_marks->running) {
    const MlsaMark last = pitch_marks->marks[pitch_marks->count - 1];
    if (last.time > hop + last.period / 2) break;
    const float expected = pll ? 1 / pll->step : last.period;
    const Repeat repeat = find_repeat(pitch_marks, voice, last.time, expected);
    pitch_marks->running = pll || (pitch_marks->unvoiced_hops < LINGERING_HOPS &&
                                   repeat.correlation > HIGH_CORRELATION);
    if (!pitch_marks->running) break;
    const float period =
        mlsa_lerp(expected, repeat.period,
                  mlsa_smoothstep(repeat.correlation, LOW_CORRELATION, HIGH_CORRELATION));
    const float error = pll ? turns_to_pulse(pll, pll_time, last.time + period) : 0;
    append(pitch_marks,
           (MlsaMark){last.time + period * (1 + phase_correction(pitch_marks, error, period)),
                      period});
  }
}

const MlsaMark* mlsa_pitch_marks_near(const MlsaPitchMarks* pitch_marks, float time, float latest) {
  const MlsaMark* best = NULL;
  for (int i = 0; i < pitch_marks->count && pitch_marks->marks[i].time <= latest; ++i) {
    const MlsaMark* mark = &pitch_marks->marks[i];
    if (!best || fabsf(mark->time - time) < fabsf(best->time - time)) best = mark;
  }
  const float reach = pitch_marks->running ? 1.5F : 0.6F;
  return best && fabsf(best->time - time) < reach * best->period ? best : NULL;
}

const MlsaMark* mlsa_pitch_marks_after(const MlsaPitchMarks* pitch_marks, float time) {
  for (int i = 0; i < pitch_marks->count; ++i) {
    if (pitch_marks->marks[i].time > time) return &pitch_marks->marks[i];
  }
  return NULL;
}
