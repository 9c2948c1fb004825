// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/note_source.h"

// At this level a chord has the loudness that `follow` expects. A velocity of 100 gives it too.
static const float FULL_LEVEL = MLSA_NOMINAL_RMS / MLSA_NOTE_RMS;

// The last pitch fades in a pause. Under this strength, about 0.2 s later, the phrase is over.
static const float PHRASE_STRENGTH = 0.08F;

// The synth uses only the tuner's choice of note. That choice is made as for this retune time.
static const float DECISION_SECONDS = 0.02F;

// Whether a note has been struck since the last hop, with no older key left down.
static bool is_detached(const MlsaNoteSource* self, const MlsaNote* note) {
  if ((int32_t)(note->serial - self->next_serial) < 0) return false;
  for (const MlsaNote* other = self->keyboard.notes; other < self->keyboard.notes + MLSA_MAX_NOTES;
       ++other) {
    if (other->pressed && (int32_t)(other->serial - self->next_serial) < 0) return false;
  }
  return true;
}

static MlsaLead follow_keys(MlsaNoteSource* self) {
  const MlsaNote* note = mlsa_notes_newest(&self->keyboard);
  const bool fresh = !self->playing || (note && is_detached(self, note));
  self->playing = note != NULL;
  if (!note) return (MlsaLead){0};
  return (MlsaLead){(float)note->key, mlsa_note_key(&self->keyboard, note) - (float)note->key,
                    FULL_LEVEL * note->wanted / MLSA_USUAL_VELOCITY, fresh, note->wanted_gain};
}

// Consonants and whispers get the last pitch, or the root until there has been one.
static MlsaLead follow_voice(MlsaNoteSource* self, const MlsaVocoderSettings* settings,
                             const MlsaPitchTrack* track) {
  const bool fresh = !self->playing;
  self->playing = track->last.strength > PHRASE_STRENGTH;
  const float key = track->last.hz > 0 ? mlsa_hz_to_key(track->last.hz) - self->tuning.value
                                       : (float)settings->root_key;
  const MlsaScale scale = mlsa_scale(settings->scale, settings->tonic, &self->keyboard);
  mlsa_tuner_next(&self->tuner, scale, true, key, DECISION_SECONDS);
  return (MlsaLead){scale ? (float)self->tuner.note : key,
                    mlsa_scale_bend(settings->scale, &self->keyboard, self->tuner.note),
                    .level = FULL_LEVEL, .fresh = fresh, .gain = 1};
}

static MlsaLead find_lead(MlsaNoteSource* self, const MlsaVocoderSettings* settings,
                          const MlsaPitchTrack* track) {
  if (settings->notes == MLSA_NOTES_MONO) return follow_keys(self);
  if (settings->notes == MLSA_NOTES_VOICE) return follow_voice(self, settings, track);
  const bool fresh = !self->playing;
  self->playing = settings->notes == MLSA_NOTES_DRONE;
  return (MlsaLead){(float)settings->root_key, .level = self->playing ? FULL_LEVEL : 0,
                    .fresh = fresh, .gain = 1};
}

void mlsa_note_source_start_hop(MlsaNoteSource* self, const MlsaVocoderSettings* settings,
                                const MlsaPitchTrack* track, bool jump, int hop_samples) {
  const float tuning = mlsa_smooth(&self->tuning, mlsa_tuning_semitones(settings->tuning_hz), jump);
  self->keyboard.shift = tuning;
  MlsaLead lead = find_lead(self, settings, track);
  if (settings->notes != MLSA_NOTES_MONO) lead.bend += tuning;  // a key's bend has it already
  self->next_serial = self->keyboard.serial;
  mlsa_notes_next_hop(&self->keyboard, settings->articulation);
  self->stack.notes.articulation = settings->articulation;
  self->stack.notes.cut = self->keyboard.cut && settings->notes == MLSA_NOTES_MONO;
  mlsa_stack_next(&self->stack, lead, settings->chord, settings->glide_seconds);
  mlsa_fader_set_target(&self->polyphony, settings->notes == MLSA_NOTES_MIDI ? 1 : 0, jump,
                        hop_samples);
  if (mlsa_ramp_rests_at(self->polyphony.ramp, 0)) mlsa_notes_settle(&self->keyboard);
  if (mlsa_ramp_rests_at(self->polyphony.ramp, 1)) mlsa_notes_settle(&self->stack.notes);
}

void mlsa_note_source_parts(MlsaNoteSource* self, MlsaPart* parts) {
  parts[0] = (MlsaPart){&self->keyboard, self->polyphony.ramp};
  parts[1] = (MlsaPart){&self->stack.notes, mlsa_ramp_complement(self->polyphony.ramp)};
}

void mlsa_note_source_view(const MlsaNoteSource* self, MlsaView* view) {
  const MlsaNotes* notes = self->polyphony.ramp.to > 0.5F ? &self->keyboard : &self->stack.notes;
  for (const MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (note->wanted == 0) continue;
    view->keys[(int)mlsa_clamp(roundf(mlsa_note_key(notes, note)), 0, MLSA_VIEW_KEYS - 1)] |=
        MLSA_VIEW_KEY_SOUNDS;
  }
}
