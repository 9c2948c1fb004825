// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/voice/freezer.h"

#include "dsp/core/memory.h"

// A loop is at least a hop long, so that rounding its length leaves the pitch within 5 cents. The
// longest period is under five hops.
enum { MAX_LOOP_HOPS = 5 };

bool mlsa_freezer_init(MlsaFreezer* freezer, double rate_hz, int channels) {
  *freezer = (MlsaFreezer){channels, .hop_samples = mlsa_hop_samples(rate_hz)};
  bool complete = true;
  for (int c = 0; c < channels; ++c) {
    freezer->cycles[c] =
        mlsa_allocate((size_t)freezer->hop_samples * 2 * MAX_LOOP_HOPS, sizeof(float));
    complete &= freezer->cycles[c] != NULL;
  }
  return complete;
}

void mlsa_freezer_destroy(MlsaFreezer* freezer) {
  for (int c = 0; c < freezer->channels; ++c) mlsa_free(freezer->cycles[c]);
}

// The loop fades from one stretch of the voice to the stretch before, whose end leads to its start.
// It lies a whole number of loops back, so it comes in in phase.
static void capture(MlsaFreezer* self, const MlsaDelayLine* voice, float period, int age) {
  const int length = (int)lroundf(period * ceilf((float)self->hop_samples / period));
  self->length = mlsa_min_int(length, MAX_LOOP_HOPS * self->hop_samples);
  self->position = 0;
  const int loops_back = (mlsa_min_int(age + self->length, voice->size)) / self->length - 2;
  for (int c = 0; c < self->channels; ++c) {
    float* cycle = self->cycles[c];
    mlsa_delay_line_read(&voice[c], mlsa_max_int(loops_back, 0) * self->length, 2 * self->length,
                         cycle);
    for (int i = 0; i < self->length; ++i) {
      cycle[i] = mlsa_lerp(cycle[self->length + i], cycle[i], (float)i / (float)self->length);
    }
  }
}

void mlsa_freezer_start_hop(MlsaFreezer* freezer, bool freeze, const MlsaDelayLine* voice,
                            float period, int age) {
  const bool starts = freeze && period > 0 && !mlsa_freezer_is_heard(freezer);
  if (starts) capture(freezer, voice, period, age);
  const bool loops = starts || (freeze && mlsa_freezer_is_heard(freezer));
  mlsa_fader_set_target(&freezer->fader, loops ? 1 : 0, false, freezer->hop_samples);
}

void mlsa_freezer_play(MlsaFreezer* freezer, MlsaSpan span, float* const* voice) {
  if (!mlsa_freezer_is_heard(freezer)) return;
  for (int c = 0; c < freezer->channels; ++c) {
    float looped[MLSA_MAX_HOP];
    for (int i = 0; i < span.count; ++i) {
      looped[i] = freezer->cycles[c][(freezer->position + i) % freezer->length];
    }
    mlsa_ramp_cross(freezer->fader.ramp, span, looped, voice[c]);
  }
  freezer->position = (freezer->position + span.count) % freezer->length;
}
