// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/melody.h"

enum { LEAD = MLSA_MAX_NOTES };

static const float LOWEST_HZ = 12;
static const float HIGHEST_STEP = 0.4F;

void mlsa_melody_init(MlsaMelodyLines* melody, double rate_hz) {
  *melody = (MlsaMelodyLines){(float)rate_hz, .hop_samples = mlsa_hop_samples(rate_hz)};
  for (int i = 0; i < MLSA_MAX_LINES; ++i) {
    melody->lines[i].number = i;
    melody->lines[i].phase =
        fmodf(0.618F * (float)i, 1);  // so that a chord's pulses do not pile up
  }
}

static void move_on(const MlsaMelodyLines* self, MlsaLine* line, float hz, float level) {
  const float end = line->phase + line->step * (float)self->hop_samples;
  line->phase = end - floorf(end);
  line->step = mlsa_min(mlsa_max(hz, LOWEST_HZ) / self->rate_hz, HIGHEST_STEP);
  mlsa_ramp_to(&line->level, level, self->hop_samples);
}

// A lead that is neither transposed nor corrected takes its phase from the pitch PLL, from the next
// onset on.
static void sing_lead(MlsaMelodyLines* self, const MlsaVoiceSettings* settings,
                      const MlsaPitchPll* pll, float level) {
  const bool follows = settings->melody != MLSA_MELODY_MONOTONE;
  const float hz = follows ? pll->hz : MLSA_MONOTONE_HZ;
  const float key = mlsa_hz_to_key(hz) + self->semitones.value - self->tuning.value;
  self->scale = settings->scale == MLSA_SCALE_CUSTOM
                    ? settings->custom_notes
                    : mlsa_scale(settings->scale, settings->tonic, &self->notes);
  mlsa_tuner_next(&self->tuner, self->scale, pll->voiced || !follows, key,
                  settings->retune_seconds);

  MlsaLine* lead = &self->lines[LEAD];
  const float bend = mlsa_smooth(
      &self->bend, mlsa_scale_bend(settings->scale, &self->notes, self->tuner.note), false);
  lead->ratio = mlsa_semitones_to_ratio(self->semitones.value + bend +
                                        self->amount.value * self->tuner.correction);
  lead->follows = follows;
  if (self->scale) {
    lead->follows *= 1 - self->amount.value * mlsa_smoothing_coefficient(settings->retune_seconds);
  }
  move_on(self, lead, hz * lead->ratio, level);
  if (lead->follows == 1 && lead->ratio == 1) {
    lead->step = pll->step;
    if (pll->onset) lead->phase = pll->phase;
  }
}

// Two harmonies on one note would cause comb filtering, so only the first is sung. Harmony
// intervals are scale steps, and the scale Keys held is empty when no key is held.
static bool is_sung(const MlsaMelodyLines* self, const MlsaVoiceSettings* settings, int harmony) {
  const int* steps = settings->harmony_steps;
  return steps[harmony] != 0 && (harmony == 0 || steps[harmony] != steps[0]) &&
         (self->scale || settings->scale != MLSA_SCALE_KEYS_HELD);
}

static void sing_harmony(MlsaMelodyLines* self, int index, int steps, bool jump, float level) {
  MlsaHarmony* harmony = &self->harmonies[index];
  const MlsaLine* lead = &self->lines[LEAD];
  MlsaLine* line = &self->lines[LEAD + 1 + index];
  const int note = self->scale ? self->tuner.note : 0;
  const int interval =
      mlsa_scale_step(self->scale ? self->scale : MLSA_ALL_NOTES, note, steps) - note;
  if (steps != 0) mlsa_smooth(&harmony->semitones, (float)interval, jump || line->level.to == 0);
  const float ratio = mlsa_semitones_to_ratio(harmony->semitones.value);
  line->ratio = lead->ratio * ratio;
  line->follows = lead->follows;
  move_on(self, line, lead->step * self->rate_hz * ratio, level);
}

// Sets the lead and the harmonies, whose sum is no louder than one voice. Returns their power.
static float sing(MlsaMelodyLines* self, const MlsaVoiceSettings* settings, bool jump,
                  const MlsaPitchPll* pll, float level) {
  const float lead_power = powf(mlsa_smooth(&self->lead, settings->lead, jump), 2);
  float power = lead_power;
  for (int i = 0; i < MLSA_HARMONIES; ++i) {
    power += powf(mlsa_smooth(&self->harmonies[i].level,
                              is_sung(self, settings, i) ? settings->harmony_level : 0, jump),
                  2);
  }
  const float scale = level / sqrtf(mlsa_max(power, 1));
  const float gate = self->gate.value;
  sing_lead(self, settings, pll, scale * self->lead.value);
  for (int i = 0; i < MLSA_HARMONIES; ++i) {
    sing_harmony(self, i, is_sung(self, settings, i) ? settings->harmony_steps[i] : 0,
                 jump || pll->onset, gate * scale * self->harmonies[i].level.value);
  }
  return (power - (1 - gate * gate) * (power - lead_power)) * scale * scale;
}

// A chord is as loud as one note. Returns the power of them all.
static float play_notes(MlsaMelodyLines* self, float level) {
  MlsaNotes* notes = &self->notes;
  mlsa_notes_next_hop(notes, (MlsaArticulation){0});
  float power = 0;
  float heard_power = 0;  // with volume and expression
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    float heard = 0;
    mlsa_note_move(notes, &notes->notes[i], MLSA_HOP_SECONDS, 1, &heard);
    power += powf(notes->notes[i].level / MLSA_USUAL_VELOCITY, 2);
    heard_power += powf(heard / MLSA_USUAL_VELOCITY, 2);
  }
  const float scale = level / sqrtf(mlsa_max(power, 1));
  const float ratio = mlsa_semitones_to_ratio(self->semitones.value + self->tuning.value);
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    const MlsaNote* note = &notes->notes[i];
    move_on(self, &self->lines[i], ratio * mlsa_note_hz(notes, note),
            scale * note->level * note->gain / MLSA_USUAL_VELOCITY);
  }
  return heard_power * scale * scale;
}

// From -1 for the lowest key that is held to 1 for the highest.
static float place_in_chord(const MlsaNotes* notes, const MlsaNote* note) {
  int below = 0;
  int above = 0;
  for (const MlsaNote* other = notes->notes; other < notes->notes + MLSA_MAX_NOTES; ++other) {
    below += other->wanted > 0 && other->key < note->key;
    above += other->wanted > 0 && other->key > note->key;
  }
  return (float)(below - above) / (float)mlsa_max_int(below + above, 1);
}

// The first harmony goes left and the second right. A note that is let go stays where it was.
static void pan_lines(MlsaMelodyLines* self, float width) {
  for (int i = 0; i < MLSA_MAX_LINES; ++i) {
    MlsaLine* line = &self->lines[i];
    if (i == LEAD || mlsa_ramp_rests_at(line->level, 0)) continue;
    float pan = i == LEAD + 1 ? -width : width;
    if (i < LEAD) {
      const MlsaNote* note = &self->notes.notes[i];
      pan = note->wanted > 0 ? width * place_in_chord(&self->notes, note) : line->pan.to;
    }
    mlsa_fader_set_target(&self->pans[i], pan, line->level.from == 0, self->hop_samples);
    line->pan = self->pans[i].ramp;
  }
}

float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings, bool jump,
                       const MlsaPitchPll* pll, bool over_gate, MlsaMixedExcitation* excitation) {
  mlsa_smooth(&melody->gate, over_gate ? 1 : 0, jump);
  mlsa_smooth(&melody->semitones, settings->pitch_semitones, jump);
  mlsa_smooth(&melody->amount, settings->amount, jump);
  const float keyboard =
      mlsa_smooth(&melody->keyboard, settings->melody == MLSA_MELODY_MIDI ? 1 : 0, jump);
  mlsa_smooth(&melody->tuning, mlsa_tuning_semitones(settings->tuning_hz), jump);
  const float power =
      sing(melody, settings, jump, pll, sqrtf(1 - keyboard)) + play_notes(melody, sqrtf(keyboard));
  pan_lines(melody, settings->width);
  excitation->line_count = 0;
  for (const MlsaLine* line = melody->lines; line < melody->lines + MLSA_MAX_LINES; ++line) {
    if (!mlsa_ramp_rests_at(line->level, 0)) excitation->lines[excitation->line_count++] = *line;
  }
  return sqrtf(power);
}

void mlsa_melody_view(const MlsaMelodyLines* melody, bool voiced, MlsaView* view) {
  view->target_key = voiced && melody->scale ? (float)melody->tuner.note : 0;
  for (int i = 0; voiced && i < MLSA_VIEW_LINES; ++i) {
    const MlsaLine* line = &melody->lines[LEAD + i];
    view->lines_hz[i] = line->level.to > 0 ? line->step * melody->rate_hz : 0;
  }
}
