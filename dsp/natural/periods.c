#include "dsp/natural/periods.h"

#include "dsp/core/phasor.h"
#include "dsp/simd/kernels.h"

// A period is searched for within this fraction of the tracked period. Between the two
// correlations, the result is trusted from not at all to fully.
static const float REACH = 0.08F;
static const float UNLIKE = 0.3F;
static const float ALIKE = 0.6F;
enum { MOST_LAGS = 1024 };

// A voice that still repeats keeps its marks for this long after the tracker has let go.
enum { LINGERING_HOPS = 4 };

// The target of a mark is just after the closure, where the energy is. The loop gain is lower near
// the target. The correction is limited, and more so for short periods.
static const float AFTER_PULSE_TURNS = 0.05F;
static const float NEAR_ENOUGH_TURNS = 0.08F;
static const float PULL = 0.2F;
static const float PULL_WHEN_NEAR = 0.03F;
static const float MOST_BEND = 0.015F;

typedef struct {
  float period;
  float likeness;  ///< The normalised correlation.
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
static Repeat find_repeat(const MlsaPeriods* self, const MlsaTape* voice, float mark,
                          float expected) {
  const int reach = (int)(REACH * expected) + 2;
  const int first = (int)expected - reach;
  const int lags = (2 * reach + MLSA_LAGS) / MLSA_LAGS * MLSA_LAGS;
  const int span = mlsa_max_int((int)expected, self->hop_samples) / 2 * 2;
  const float* early =
      voice->at + mlsa_min_int((int)mark - span / 2, voice->end - first - lags - span);

  float r[MOST_LAGS] = {0};
  for (int j = 0; j < lags; j += MLSA_LAGS) {
    mlsa_kernels()->correlate(early, early + first + j, span, r + j);
  }
  const int best = normalise(early, early + first, span, 2 * reach + 1, r);
  if (best == 0 || best == 2 * reach) return (Repeat){expected, 0};
  return (Repeat){(float)(first + best) + mlsa_vertex(r[best - 1], r[best], r[best + 1]), r[best]};
}

static void append(MlsaPeriods* self, MlsaMark mark) {
  if (self->count == MLSA_MOST_MARKS) {
    --self->count;
    memmove(self->marks, self->marks + 1, (size_t)self->count * sizeof mark);
  }
  self->marks[self->count++] = mark;
}

// The phase error of a mark at this time, in periods.
static float turns_to_pulse(const MlsaLine* beat, int beat_time, float time) {
  return mlsa_wrap_turns(AFTER_PULSE_TURNS - beat->phase - beat->step * (time - (float)beat_time));
}

// Starts the marks, but only if the full-band waveform repeats. The tracker uses the lowest
// harmonics alone, and sometimes finds a pitch in a fricative.
static void start(MlsaPeriods* self, const MlsaTape* voice, const MlsaLine* beat, int beat_time) {
  const float period = 1 / beat->step;
  float near = (float)mlsa_min_int(beat_time, self->hop_samples) + period / 2;
  if (self->count > 0) near = mlsa_max(near, self->marks[self->count - 1].time + period);
  if (find_repeat(self, voice, near, period).likeness < (UNLIKE + ALIKE) / 2) return;
  append(self, (MlsaMark){near + period * turns_to_pulse(beat, beat_time, near), period});
  self->running = true;
}

static float bend(const MlsaPeriods* self, float error, float period) {
  const float most = MOST_BEND * mlsa_min(period / (float)(2 * self->hop_samples), 1);
  const float far = mlsa_smoothstep(fabsf(error), NEAR_ENOUGH_TURNS, 2 * NEAR_ENOUGH_TURNS);
  return mlsa_clamp(mlsa_lerp(PULL_WHEN_NEAR, PULL, far) * error, -most, most);
}

void mlsa_periods_next(MlsaPeriods* periods, const MlsaTape* voice, const MlsaLine* beat,
                       int beat_time) {
  const float hop = (float)periods->hop_samples;
  for (int i = 0; i < periods->count; ++i) periods->marks[i].time -= hop;
  if (!periods->running && !mlsa_periods_after(periods, -(float)voice->past / 2)) {
    periods->count = 0;
  }
  periods->unvoiced_hops = beat ? 0 : mlsa_min_int(periods->unvoiced_hops + 1, LINGERING_HOPS);
  if (beat && !periods->running) start(periods, voice, beat, beat_time);

  while (periods->running) {
    const MlsaMark last = periods->marks[periods->count - 1];
    if (last.time > hop + last.period / 2) break;
    const float expected = beat ? 1 / beat->step : last.period;
    const Repeat repeat = find_repeat(periods, voice, last.time, expected);
    periods->running = beat || (periods->unvoiced_hops < LINGERING_HOPS && repeat.likeness > ALIKE);
    if (!periods->running) break;
    const float period =
        mlsa_lerp(expected, repeat.period, mlsa_smoothstep(repeat.likeness, UNLIKE, ALIKE));
    const float error = beat ? turns_to_pulse(beat, beat_time, last.time + period) : 0;
    append(periods, (MlsaMark){last.time + period * (1 + bend(periods, error, period)), period});
  }
}

const MlsaMark* mlsa_periods_near(const MlsaPeriods* periods, float time, float latest) {
  const MlsaMark* best = NULL;
  for (int i = 0; i < periods->count && periods->marks[i].time <= latest; ++i) {
    const MlsaMark* mark = &periods->marks[i];
    if (!best || fabsf(mark->time - time) < fabsf(best->time - time)) best = mark;
  }
  const float reach = periods->running ? 1.5F : 0.6F;
  return best && fabsf(best->time - time) < reach * best->period ? best : NULL;
}

const MlsaMark* mlsa_periods_after(const MlsaPeriods* periods, float time) {
  for (int i = 0; i < periods->count; ++i) {
    if (periods->marks[i].time > time) return &periods->marks[i];
  }
  return NULL;
}
