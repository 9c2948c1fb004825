// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/psola/grains.h"

#include "dsp/excitation/pulse.h"

// Exponents of a grain's gain, on the ratio of the new period to the old. Lowered grains are fewer,
// and need the square root to keep the power. Raised grains are also shortened, which has already
// lowered their power.
static const float GAIN_OF_GAPS = 0.5F;
static const float GAIN_OF_OVERLAPS = 0.15F;

// When a line is no longer transposed, its pitch is offset by this fraction until its grains are
// back at their own marks.
static const float HOMING_BEND = 0.012F;

enum { REACH = MLSA_FIR_TAPS / 2 };

static bool is_untouched(const MlsaLine* line) {
  return line->follows == 1 && line->ratio == 1;
}

// The distance to the next grain. A line that follows the voice scales the measured period, and so
// keeps its jitter and has no lag.
static float spacing(const MlsaLine* line, float period) {
  return line->follows > 0 ? mlsa_lerp(1 / line->step, period / line->ratio, line->follows)
                           : 1 / line->step;
}

// Unvoiced grains are the same in every line, so they add in amplitude and not in power. The gain
// allows for that.
static void leave_in_place(MlsaGrain* grain, const MlsaGrainHop* hop, const MlsaLine* line) {
  grain->offset = grain->period = 0;
  const bool apart =
      is_untouched(line) && mlsa_pitch_marks_near(hop->pitch_marks, grain->centre, INFINITY);
  grain->gain = line->level.to * (apart || hop->level == 0 ? 1 : line->level.to / hop->level);
}

static void take_mark(MlsaGrain* grain, const MlsaMark* mark, const MlsaLine* line) {
  grain->offset = mark->time - grain->centre;
  grain->period = mark->period;
  const float ratio = spacing(line, mark->period) / mark->period;
  grain->gain = line->level.to * powf(ratio, ratio > 1 ? GAIN_OF_GAPS : GAIN_OF_OVERLAPS);
  memset(grain->taps, 0, sizeof grain->taps);
  mlsa_sinc_add(grain->taps + REACH - 1, grain->offset - floorf(grain->offset), grain->gain, REACH);
}

// The period that starts at a grain's mark, if it has been measured. The one that ends there would
// make the pitch lag, and is often irregular at the start of a note.
static float period_after(const MlsaGrain* grain, const MlsaPitchMarks* pitch_marks) {
  const MlsaMark* next = mlsa_pitch_marks_after(pitch_marks, grain->centre + grain->offset + 1);
  return next ? next->period : grain->period;
}

// At the centre of one grain, settles where the next is centred.
static void plan(MlsaGrains* self, const MlsaGrainHop* hop, const MlsaLine* line) {
  MlsaGrain* now = &self->falling;
  MlsaGrain* next = &self->rising;
  *now = *next;
  const float step = (float)hop->pitch_marks->hop_samples;
  const float limit = is_untouched(line) ? HOMING_BEND * now->period : 0;
  self->chosen = now->period == 0 || fabsf(now->offset) < limit;
  if (!self->chosen) {
    const float gap =
        spacing(line, period_after(now, hop->pitch_marks)) + mlsa_clamp(now->offset, -limit, limit);
    next->centre = now->centre + gap;
    now->fall = next->rise = mlsa_min(gap, now->period);
    return;
  }
  const MlsaMark* first =
      is_untouched(line) ? NULL : mlsa_pitch_marks_after(hop->pitch_marks, now->centre + step / 4);
  if (!first || first->time >= now->centre + mlsa_max(1.5F * step, first->period)) {
    next->centre = now->centre + step;
    leave_in_place(next, hop, line);
    now->fall = next->rise = step;
    return;
  }
  // At an onset, the first moved grain comes a whole number of new periods after the last pulse
  // that was played in place.
  const float gap = spacing(line, first->period);
  const float last = first->time - first->period;
  next->centre = last + gap * mlsa_max(ceilf((now->centre + step / 4 - last) / gap), 1);
  now->fall = next->rise = mlsa_min(next->centre - now->centre, mlsa_max(first->period, step));
  self->chosen = false;
}

static void choose(MlsaGrains* self, const MlsaGrainHop* hop, const MlsaLine* line) {
  MlsaGrain* grain = &self->rising;
  const int room = hop->buffers->end - hop->pitch_marks->hop_samples - REACH - 1;
  const MlsaMark* mark =
      mlsa_pitch_marks_near(hop->pitch_marks, grain->centre, grain->centre + (float)room);
  if (mark) {
    take_mark(grain, mark, line);
  } else {
    leave_in_place(grain, hop, line);
  }
  self->chosen = true;
}

static void read_grain(const MlsaGrain* grain, const float* from, int count, float* read) {
  if (grain->period == 0) {
    for (int i = 0; i < count; ++i) read[i] = grain->gain * from[i];
    return;
  }
  mlsa_kernels()->fir(grain->taps, from + 1 - REACH, count, read);
}

// Adds the samples from `first` up to `end` that lie within `width` of the centre.
static void add_side(const MlsaGrain* grain, float width, const MlsaGrainHop* hop, int first,
                     int end) {
  first = mlsa_max_int(first, (int)ceilf(grain->centre - width));
  const int count = mlsa_min_int(end, (int)ceilf(grain->centre + width)) - first;
  if (count <= 0) return;
  float window[MLSA_MAX_HOP];
  const float step = 0.5F / width;
  const float start = ((float)first - grain->centre) * step;
  for (int i = 0; i < count; ++i) {
    window[i] = 0.5F + 0.5F * crealf(mlsa_phasor(start + step * (float)i));
  }
  for (int c = 0; c < hop->channels; ++c) {
    float read[MLSA_MAX_HOP];
    read_grain(grain, hop->buffers[c].at + first + (int)floorf(grain->offset), count, read);
    float* sum = (grain->period == 0 ? hop->in_place : hop->moved)[c] + first;
    for (int i = 0; i < count; ++i) sum[i] += read[i] * window[i];
  }
}

void mlsa_grains_add(MlsaGrains* grains, const MlsaGrainHop* hop, const MlsaLine* line) {
  const int count = hop->pitch_marks->hop_samples;
  MlsaGrain* rising = &grains->rising;
  for (int at = 0; at < count;) {
    if (rising->centre <= (float)at) plan(grains, hop, line);
    const int end = mlsa_min_int((int)ceilf(rising->centre), count);
    if (!grains->chosen && rising->centre - rising->rise < (float)end) choose(grains, hop, line);
    add_side(&grains->falling, grains->falling.fall, hop, at, end);
    if (grains->chosen) add_side(rising, rising->rise, hop, at, end);
    at = mlsa_max_int(at, end);
  }
  grains->falling.centre -= (float)count;
  rising->centre -= (float)count;
}
