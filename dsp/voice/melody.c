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
  mlsa_ramp_aim(&line->level, level, self->hop_samples);
}

// An untransposed lead is the beat itself, from the next onset on.
static void sing_lead(MlsaMelodyLines* self, const MlsaVoiceSettings* settings,
                      const MlsaBeat* beat, float level) {
  const bool follows = settings->melody != MLSA_MELODY_MONOTONE;
  MlsaLine* lead = &self->lines[LEAD];
  lead->ratio = mlsa_semitones_to_ratio(self->semitones.value);
  lead->follows = follows;
  move_on(self, lead, (follows ? beat->hz : MLSA_MONOTONE_HZ) * lead->ratio, level);
  if (follows && self->semitones.value == 0) {
    lead->step = beat->step;
    if (beat->onset) lead->phase = beat->phase;
  }
}

// A chord is as loud as one note. Returns the power of them all.
static float play_notes(MlsaMelodyLines* self, float level) {
  MlsaNotes* notes = &self->notes;
  float power = 0;
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    power += powf(mlsa_note_move(&notes->notes[i], MLSA_HOP_SECONDS) / MLSA_USUAL_VELOCITY, 2);
  }
  const float scale = level / sqrtf(mlsa_max(power, 1));
  const float ratio = mlsa_semitones_to_ratio(self->semitones.value);
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    const MlsaNote* note = &notes->notes[i];
    move_on(self, &self->lines[i], ratio * mlsa_note_hz(notes, note),
            scale * note->level / MLSA_USUAL_VELOCITY);
  }
  return power * scale * scale;
}

float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings, bool jump,
                       const MlsaBeat* beat, MlsaMixture* mixture) {
  mlsa_glide(&melody->semitones, settings->pitch_semitones, jump);
  const float keyboard =
      mlsa_glide(&melody->keyboard, settings->melody == MLSA_MELODY_MIDI ? 1 : 0, jump);
  sing_lead(melody, settings, beat, sqrtf(1 - keyboard));
  const float power = 1 - keyboard + play_notes(melody, sqrtf(keyboard));
  mixture->line_count = 0;
  for (const MlsaLine* line = melody->lines; line < melody->lines + MLSA_MAX_LINES; ++line) {
    if (!mlsa_ramp_rests_at(line->level, 0)) mixture->lines[mixture->line_count++] = *line;
  }
  return sqrtf(power);
}
