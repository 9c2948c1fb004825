// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/stack.h"

enum { MAX_NOTES = 4 };

static const struct {
  int count;
  int intervals[MAX_NOTES];
} CHORDS[MLSA_CHORDS] = {
    [MLSA_CHORD_SINGLE] = {1, {0}},
    [MLSA_CHORD_OCTAVE] = {2, {0, 12}},
    [MLSA_CHORD_FIFTH] = {2, {0, 7}},
    [MLSA_CHORD_MAJOR] = {3, {0, 7, 4}},
    [MLSA_CHORD_MINOR] = {3, {0, 7, 3}},
    [MLSA_CHORD_SUSPENDED] = {3, {0, 7, 5}},
    [MLSA_CHORD_MAJOR_SEVENTH] = {4, {0, 7, 4, 11}},
    [MLSA_CHORD_MINOR_SEVENTH] = {4, {0, 7, 3, 10}},
    [MLSA_CHORD_OCTAVE_BELOW] = {2, {0, -12}},
};

// A glide takes the same time over any interval.
static void glide(MlsaStack* self, MlsaLead lead, float seconds) {
  if (lead.fresh || seconds < MLSA_HOP_SECONDS) self->key = lead.key;
  if (lead.key != self->target) {
    self->semitones_per_hop =
        fabsf(lead.key - self->key) * MLSA_HOP_SECONDS / mlsa_max(seconds, MLSA_HOP_SECONDS);
  }
  self->target = lead.key;
  self->key = mlsa_clamp(lead.key, self->key - self->semitones_per_hop,
                         self->key + self->semitones_per_hop);
}

void mlsa_stack_next(MlsaStack* stack, MlsaLead lead, MlsaChord chord, float glide_seconds) {
  if (lead.level > 0) {
    glide(stack, lead, glide_seconds);
    stack->notes.shift = stack->key + lead.bend;
  }
  const int count = CHORDS[chord].count;
  for (int i = 0; i < MAX_NOTES; ++i) {
    MlsaNote* note = &stack->notes.notes[i];
    if (i < count) note->key = CHORDS[chord].intervals[i];
    note->cut = stack->notes.cut;
    if (lead.level > 0) note->wanted_gain = lead.gain;
    if (note->level == 0) note->gain = note->wanted_gain;
    note->wanted = i < count ? lead.level / sqrtf((float)count) : 0;
  }
}
