// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/voice/harmony.h"

#include <stdlib.h>

// Two harmonies on one note would cause comb filtering, so only the first is sung. Intervals are
// steps of the scale, and the scale Keys held is empty when no key is held.
static bool is_sung(const MlsaVoiceSettings* settings, MlsaLeadNote lead, bool in_chord,
                    int index) {
  const int* steps = settings->harmony_steps;
  if (steps[index] == 0 || settings->harmony_source == MLSA_HARMONY_KEYS) return false;
  return in_chord || ((index == 0 || steps[index] != steps[0]) &&
                      (lead.scale || settings->scale != MLSA_SCALE_KEYS_HELD));
}

void mlsa_harmonies_next(MlsaHarmonies* harmonies, const MlsaVoiceSettings* settings,
                         MlsaLeadNote lead, bool jump) {
  const bool in_chord = mlsa_harmonies_follow_chord(harmonies, settings);
  const int* steps = settings->harmony_steps;
  const int from = in_chord ? lead.steady_note : lead.note;
  // A tone of the chord stays where it is when the lead's note changes.
  const float moved = in_chord ? (float)(lead.note - harmonies->lead_note) : 0;
  harmonies->lead_note = lead.note;
  int taken = from;
  for (int turn = 0; turn < MLSA_HARMONIES; ++turn) {
    const int i = abs(steps[1]) < abs(steps[0]) ? 1 - turn : turn;  // the nearer chooses first
    MlsaHarmony* voice = &harmonies->voices[i];
    const bool sung = is_sung(settings, lead, in_chord, i);
    const bool fresh = jump || lead.onset || voice->level.value == 0;
    mlsa_smooth(&voice->level, sung ? settings->harmony_level : 0, jump);
    if (!sung) continue;
    int note = mlsa_scale_step(lead.scale ? lead.scale : MLSA_ALL_NOTES, from, steps[i]);
    if (in_chord) taken = note = mlsa_chord_tone(&harmonies->chord, from, note, taken);
    voice->semitones.inner -= moved;
    voice->semitones.value -= moved;
    mlsa_smooth(&voice->semitones, (float)(note - lead.note), fresh);
  }
}
