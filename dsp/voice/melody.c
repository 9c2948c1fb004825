// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/melody.h"

enum { LEAD = MLSA_MAX_NOTES, HARMONIES = LEAD + 1, DOUBLES = HARMONIES + MLSA_HARMONIES };

static const float LOWEST_HZ = 12;
static const float HIGHEST_STEP = 0.4F;

static const float SLOW_RETUNE_SECONDS = 0.15F;

// A double that was exact would only make the lead louder.
static const float MIN_DOUBLE_LOOSENESS = 0.7F;

// Backing singers soften their consonants to this, or each "s" would be heard several times.
static const float CONSONANT_GAIN = 0.35F;

void mlsa_melody_init(MlsaMelodyLines* melody, double rate_hz) {
  *melody = (MlsaMelodyLines){(float)rate_hz, .hop_samples = mlsa_hop_samples(rate_hz)};
  for (int i = 0; i < MLSA_MAX_LINES; ++i) {
    melody->lines[i].number = i;
    melody->lines[i].singer = (i < LEAD ? i : i - HARMONIES + MLSA_SINGERS) % MLSA_SINGERS;
    melody->lines[i].phase =
        fmodf(0.618F * (float)i, 1);  // so that a chord's pulses do not pile up
  }
}

static void move_on(const MlsaMelodyLines* self, MlsaLine* line, float hz) {
  const float end = line->phase + line->step * (float)self->hop_samples;
  line->phase = end - floorf(end);
  line->step = mlsa_min(mlsa_max(hz, LOWEST_HZ) / self->rate_hz, HIGHEST_STEP);
}

// A lead that is neither transposed nor corrected takes its phase from the pitch PLL, from the next
// onset on.
static void sing_lead(MlsaMelodyLines* self, const MlsaVoiceSettings* settings,
                      const MlsaPitchPll* pll) {
  const bool follows = settings->melody != MLSA_MELODY_MONOTONE;
  const float hz = follows ? pll->hz : MLSA_MONOTONE_HZ;
  const float key = mlsa_hz_to_key(hz) + self->semitones.value - self->tuning.value;
  self->scale = settings->scale == MLSA_SCALE_CUSTOM
                    ? settings->custom_notes
                    : mlsa_scale(settings->scale, settings->tonic, &self->notes);
  mlsa_tuner_next(&self->tuner, self->scale, pll->voiced || !follows, key,
                  settings->retune_seconds);
  const bool in_chord = settings->harmony_source == MLSA_HARMONY_CHORD;
  const MlsaScale slow_scale = in_chord && self->scale && settings->melody != MLSA_MELODY_MIDI
                                   ? self->scale
                                   : MLSA_ALL_NOTES;
  if (in_chord || self->expression.value > 0) {
    mlsa_tuner_next(&self->slow_tuner, slow_scale, pll->voiced || !follows, key,
                    SLOW_RETUNE_SECONDS);
  }
  self->sung_key = key;

  MlsaLine* lead = &self->lines[LEAD];
  const float bend = mlsa_smooth(
      &self->bend, mlsa_scale_bend(settings->scale, &self->notes, self->tuner.note), false);
  lead->ratio = mlsa_semitones_to_ratio(self->semitones.value + bend +
                                        self->amount.value * self->tuner.correction);
  lead->follows = follows;
  if (self->scale) {
    lead->follows *= 1 - self->amount.value * mlsa_smoothing_coefficient(settings->retune_seconds);
  }
  move_on(self, lead, hz * lead->ratio);
  if (lead->follows == 1 && lead->ratio == 1) {
    lead->step = pll->step;
    if (pll->onset) lead->phase = pll->phase;
  }
}

static float drift_semitones(const MlsaLine* line, const MlsaBackingParams* backing) {
  const float looseness = backing->looseness[line->singer];
  return looseness > 0 ? looseness * mlsa_humaniser_semitones(line->number, backing->hops) : 0;
}

static void sing_along(MlsaMelodyLines* self, MlsaLine* line, float semitones, float level) {
  const MlsaLine* lead = &self->lines[LEAD];
  const float ratio = mlsa_semitones_to_ratio(semitones);
  line->ratio = lead->ratio * ratio;
  line->follows = lead->follows;
  move_on(self, line, lead->step * self->rate_hz * ratio);
  mlsa_ramp_to(&line->level, level, self->hop_samples);
}

// Without a scale the lead is not corrected, but a tone of a chord must still be in tune.
static float choose_harmonies(MlsaMelodyLines* self, const MlsaVoiceSettings* settings, bool jump,
                              bool onset) {
  const int steady_note = self->slow_tuner.note;
  mlsa_chord_listen(&self->harmonies.chord, &self->notes);
  mlsa_harmonies_next(
      &self->harmonies, settings,
      (MlsaLeadNote){self->scale, self->scale ? self->tuner.note : steady_note, steady_note, onset},
      jump);
  return !self->scale && mlsa_harmonies_follow_chord(&self->harmonies, settings)
             ? self->slow_tuner.correction
             : 0;
}

// The gain of a line that backs the lead. Without a lead, it has to carry the words itself.
static float backing_gain(const MlsaMelodyLines* self, float softening) {
  return self->gate.value *
         mlsa_lerp(1, CONSONANT_GAIN, softening * self->consonant.value * self->lead.value);
}

// Sets the lead and the harmonies, whose sum is no louder than one voice, and the doubles, which
// come on top.
static void sing(MlsaMelodyLines* self, const MlsaVoiceSettings* settings, bool jump,
                 const MlsaPitchPll* pll, const MlsaBackingParams* backing, float level) {
  sing_lead(self, settings, pll);
  const float correction = choose_harmonies(self, settings, jump, pll->onset);
  const MlsaHarmony* harmonies = self->harmonies.voices;
  float power = powf(mlsa_smooth(&self->lead, settings->lead, jump), 2);
  for (int i = 0; i < MLSA_HARMONIES; ++i) power += powf(harmonies[i].level.value, 2);
  const float scale = level / sqrtf(mlsa_max(power, 1));
  mlsa_ramp_to(&self->lines[LEAD].level, scale * self->lead.value, self->hop_samples);
  for (int i = 0; i < MLSA_HARMONIES; ++i) {
    MlsaLine* line = &self->lines[HARMONIES + i];
    line->apart = self->apart.ramp;
    sing_along(self, line,
               harmonies[i].semitones.value + correction + drift_semitones(line, backing),
               backing_gain(self, line->apart.to) * scale * harmonies[i].level.value);
  }
  for (MlsaLine* line = self->lines + DOUBLES; line < self->lines + MLSA_MAX_LINES; ++line) {
    if (self->doubling.value == 0 && mlsa_ramp_rests_at(line->level, 0)) continue;
    line->apart = mlsa_ramp_at_rest(1);
    sing_along(self, line, drift_semitones(line, backing),
               backing_gain(self, 1) * level * self->doubling.value / sqrtf(MLSA_DOUBLES));
  }
}

// How far the singer is from the middle of the note.
static float expression_semitones(const MlsaMelodyLines* self) {
  const MlsaTuner* tuner = &self->slow_tuner;
  if (tuner->voiced_hops == 0) return 0;
  return self->expression.value * (self->sung_key + tuner->correction - (float)tuner->note);
}

// A chord is as loud as one note.
static void play_notes(MlsaMelodyLines* self, const MlsaVoiceSettings* settings,
                       const MlsaBackingParams* backing, float level) {
  MlsaNotes* notes = &self->notes;
  mlsa_notes_next_hop(notes, settings->articulation);
  float power = 0;
  float heard[MLSA_MAX_NOTES] = {0};  // with volume and expression
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    mlsa_note_move(notes, &notes->notes[i], MLSA_HOP_SECONDS, 1, &heard[i]);
    power += powf(notes->notes[i].level / MLSA_USUAL_VELOCITY, 2);
  }
  const float scale = level / sqrtf(mlsa_max(power, 1));
  const float semitones = self->semitones.value + self->tuning.value + expression_semitones(self);
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    MlsaLine* line = &self->lines[i];
    const float drift = heard[i] > 0 ? drift_semitones(line, backing) : 0;
    line->apart = self->apart.ramp;
    move_on(self, line,
            mlsa_semitones_to_ratio(semitones + drift) * mlsa_note_hz(notes, &notes->notes[i]));
    mlsa_ramp_to(&line->level, scale * heard[i] / MLSA_USUAL_VELOCITY, self->hop_samples);
  }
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
  for (int i = 0; i < DOUBLES; ++i) {
    MlsaLine* line = &self->lines[i];
    if (i == LEAD || mlsa_ramp_rests_at(line->level, 0)) continue;
    float pan = i == HARMONIES ? -width : width;
    if (i < LEAD) {
      const MlsaNote* note = &self->notes.notes[i];
      pan = note->wanted > 0 ? width * place_in_chord(&self->notes, note) : line->pan.to;
    }
    mlsa_fader_set_target(&self->pans[i], pan, line->level.from == 0, self->hop_samples);
    line->pan = self->pans[i].ramp;
  }
}

static void plan_backing(MlsaMelodyLines* self, const MlsaVoiceSettings* settings, bool jump,
                         MlsaBackingParams* backing) {
  const float humanise = mlsa_smooth(&self->humanise, settings->humanise, jump);
  const bool doubles = mlsa_smooth(&self->doubling, settings->doubling, jump) > 0;
  mlsa_fader_set_target(&self->apart, settings->humanise > 0 ? 1 : 0, jump, self->hop_samples);
  for (int i = 0; i < MLSA_SINGERS; ++i) {
    const float least = doubles && i >= MLSA_FIRST_DOUBLE ? MIN_DOUBLE_LOOSENESS : 0;
    backing->looseness[i] = mlsa_lerp(least, 1, humanise);
  }
  backing->width = mlsa_smooth(&self->width, settings->width, jump);
}

float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings, bool jump,
                       const MlsaPitchPll* pll, bool over_gate, MlsaSynthesisParams* params) {
  mlsa_smooth(&melody->gate, over_gate ? 1 : 0, jump);
  mlsa_smooth(&melody->consonant, pll->voiced ? 0 : 1, jump);
  mlsa_smooth(&melody->semitones, settings->pitch_semitones, jump);
  mlsa_smooth(&melody->amount, settings->amount, jump);
  mlsa_smooth(&melody->expression, settings->expression, jump);
  mlsa_smooth(&melody->tuning, mlsa_tuning_semitones(settings->tuning_hz), jump);
  const float keyboard =
      mlsa_smooth(&melody->keyboard, settings->melody == MLSA_MELODY_MIDI ? 1 : 0, jump);
  const float beside = mlsa_smooth(
      &melody->keys_level,
      settings->harmony_source == MLSA_HARMONY_KEYS ? settings->harmony_level : 0, jump);
  plan_backing(melody, settings, jump, &params->backing);
  sing(melody, settings, jump, pll, &params->backing, sqrtf(1 - keyboard));
  play_notes(melody, settings, &params->backing,
             mlsa_lerp(beside * backing_gain(melody, 1), 1, sqrtf(keyboard)));
  pan_lines(melody, settings->width);

  MlsaMixedExcitation* excitation = &params->excitation;
  excitation->line_count = 0;
  float power = 0;
  for (const MlsaLine* line = melody->lines; line < melody->lines + MLSA_MAX_LINES; ++line) {
    if (!mlsa_ramp_rests_at(line->level, 0)) excitation->lines[excitation->line_count++] = *line;
    power += line->level.to * line->level.to;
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
