// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/multipitch.h"

#include <string.h>

// In the shortest window, two partials that the longest can part always fit worse than this.
static const float STEADY_MISFIT = 0.05F;

// A peak replaces those within this many times its window's resolution.
static const float LOBE_REACH = 2;

// Where the partials of a chord beat, the shortest window sees this much less than there is.
static const float BEAT_DIP_DB = 10;

static const float HARMONIC_TOLERANCE = 0.02F;

// A peak whose frequency is less certain than this, which is 10 cents, loses weight to the others.
static const float CERTAIN_ERROR_FRACTION = 0.006F;
static const float TINY_POWER = 1e-30F;

// The highest peak of white noise stands 8 dB over its surroundings.
static const float MIN_PROMINENCE_DB = 10;

// A drum's decay makes its frequency uncertain by more than this. A prominent peak may have the
// fraction of its frequency besides, as a high note that wavers does.
static const float STEADY_ERROR_HZ = 0.4F;
static const float STEADY_ERROR_FRACTION = 0.002F;

bool mlsa_multipitch_init(MlsaMultipitch* multipitch, double rate_hz) {
  bool complete = true;
  for (int w = 0; w < MLSA_MULTIPITCH_WINDOWS; ++w) {
    complete &= mlsa_peak_picker_init(&multipitch->pickers[w], MLSA_MULTIPITCH_SAMPLES >> w,
                                      rate_hz / mlsa_multipitch_decimation(rate_hz));
  }
  return complete;
}

void mlsa_multipitch_destroy(MlsaMultipitch* multipitch) {
  for (int w = 0; w < MLSA_MULTIPITCH_WINDOWS; ++w) {
    mlsa_peak_picker_destroy(&multipitch->pickers[w]);
  }
}

static bool is_steady(const MlsaPeak* peak) {
  return peak->misfit < STEADY_MISFIT;
}

// Puts a peak in the place of those that lie under its lobe, unless one of them is steady.
static void replace_unsteady(MlsaPeaks* peaks, const MlsaPeak* newer, float reach_hz) {
  int first = 0;
  while (first < peaks->count && peaks->at[first].partial.hz < newer->partial.hz - reach_hz) {
    ++first;
  }
  int end = first;
  for (; end < peaks->count && peaks->at[end].partial.hz < newer->partial.hz + reach_hz; ++end) {
    if (is_steady(&peaks->at[end])) return;
  }
  const int after = mlsa_min_int(peaks->count - end, MLSA_MAX_PEAKS - first - 1);
  if (after < 0) return;
  memmove(peaks->at + first + 1, peaks->at + end, (size_t)after * sizeof *newer);
  peaks->at[first] = *newer;
  peaks->count = first + 1 + after;
}

// A note that has ended stays in the longer windows for a time, but not in the shortest.
static void fade_ended(MlsaPeaks* peaks, const MlsaPeakPicker* shortest) {
  const float allowance = mlsa_db_to_power(BEAT_DIP_DB);
  for (int i = 0; i < peaks->count; ++i) {
    MlsaPartial* partial = &peaks->at[i].partial;
    const float left = allowance * mlsa_peak_picker_power_near(shortest, partial->hz);
    const float fade = mlsa_min(left / mlsa_partial_power(partial), 1);
    for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) partial->power[c] *= fade;
  }
}

static const MlsaPeak* strongest(const MlsaPeaks* peaks) {
  const MlsaPeak* best = peaks->at;
  for (const MlsaPeak* peak = best; peak < peaks->at + peaks->count; ++peak) {
    if (mlsa_partial_power(&peak->partial) > mlsa_partial_power(&best->partial)) best = peak;
  }
  return best;
}

static bool is_harmonic(float hz, float f0_hz) {
  const float number = roundf(hz / f0_hz);
  return fabsf(hz - number * f0_hz) < HARMONIC_TOLERANCE * hz;
}

// Gives the fundamentals, each with the power of its harmonics. Returns how many there are, which
// may be more than the set holds.
static int group_harmonics(const MlsaPeaks* peaks, MlsaNoteSet* set) {
  const float threshold =
      mlsa_partial_power(&strongest(peaks)->partial) * mlsa_db_to_power(-MLSA_PEAK_RANGE_DB);
  MlsaPartial notes[MLSA_MAX_PEAKS];
  int count = 0;
  for (int i = 0; i < peaks->count; ++i) {
    const MlsaPartial* partial = &peaks->at[i].partial;
    if (mlsa_partial_power(partial) <= threshold) continue;
    int n = 0;
    while (n < count && !is_harmonic(partial->hz, notes[n].hz)) ++n;
    if (n == count) {
      notes[count++] = *partial;
      continue;
    }
    for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) notes[n].power[c] += partial->power[c];
  }
  for (int n = 0; n < count; ++n) mlsa_note_set_add(set, &notes[n]);
  return count;
}

// Two partials that cannot be resolved make one peak with an unstable frequency, whose harmonics
// would be noise. So the power is redistributed toward the peaks with the best known frequencies.
static void favour_certain(MlsaPeaks* peaks) {
  float weights[MLSA_MAX_PEAKS];
  float total = 0;
  float weighted = 0;
  for (int i = 0; i < peaks->count; ++i) {
    const MlsaPartial* partial = &peaks->at[i].partial;
    const float doubt = partial->error_hz / (CERTAIN_ERROR_FRACTION * partial->hz);
    weights[i] = 1 / mlsa_max(doubt * doubt * doubt * doubt, 1);
    total += mlsa_partial_power(partial);
    weighted += weights[i] * mlsa_partial_power(partial);
  }
  for (int i = 0; i < peaks->count; ++i) {
    for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
      peaks->at[i].partial.power[c] *= weights[i] * total / (weighted + TINY_POWER);
    }
  }
}

static MlsaTexture find_texture(const MlsaPeakPicker* longest, MlsaPartial top, int notes) {
  if (notes > MLSA_MAX_CHORD_NOTES) return MLSA_TEXTURE_NOISY;
  if (top.error_hz < STEADY_ERROR_HZ) return MLSA_TEXTURE_STEADY;
  if (mlsa_peak_picker_prominence_db(longest, top.hz) < MIN_PROMINENCE_DB) {
    return MLSA_TEXTURE_NOISY;
  }
  return top.error_hz < STEADY_ERROR_HZ + STEADY_ERROR_FRACTION * top.hz ? MLSA_TEXTURE_STEADY
                                                                         : MLSA_TEXTURE_PEAKED;
}

void mlsa_multipitch_find(MlsaMultipitch* multipitch, const float* samples, int channels,
                          float age_seconds, MlsaMultipitchEstimate* estimate) {
  *estimate = (MlsaMultipitchEstimate){0};
  const float* const ends[] = {samples + MLSA_MULTIPITCH_SAMPLES,
                               samples + channels * MLSA_MULTIPITCH_SAMPLES};
  MlsaPeaks peaks;
  MlsaPeakPicker* picker = multipitch->pickers;
  mlsa_peak_picker_run(picker, ends, channels, &peaks);
  if (peaks.count == 0) return;
  for (int i = 0; i < peaks.count; ++i) estimate->power += mlsa_partial_power(&peaks.at[i].partial);
  MlsaPartial top = strongest(&peaks)->partial;
  for (int w = 1; w < MLSA_MULTIPITCH_WINDOWS; ++w) {
    MlsaPeaks newer;
    mlsa_peak_picker_run(++picker, ends, channels, &newer);
    if (newer.count > 0) top.error_hz = mlsa_min(strongest(&newer)->partial.error_hz, top.error_hz);
    for (const MlsaPeak* peak = newer.at; peak < newer.at + newer.count; ++peak) {
      if (!is_steady(peak)) continue;
      replace_unsteady(&peaks, peak, LOBE_REACH * mlsa_peak_picker_resolution_hz(picker));
    }
  }
  fade_ended(&peaks, picker);
  for (int i = 0; i < peaks.count; ++i) peaks.at[i].partial.age_seconds += age_seconds;
  estimate->texture =
      find_texture(multipitch->pickers, top, group_harmonics(&peaks, &estimate->all));
  favour_certain(&peaks);
  group_harmonics(&peaks, &estimate->certain);
}
