// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/vst3/notes.h"

#include "formats/vst3/expression.h"

// One that cannot be read has a type that is ignored.
static struct v3_event event_at(const MlsaVst3Notes* self, int32_t place) {
  struct v3_event event = {0};
  if (MLSA_CALL(self->list, get_event, place, &event) != V3_OK) event.type = V3_EVENT_DATA;
  event.sample_offset = mlsa_max_int(event.sample_offset, 0);
  return event;
}

// Finds the first event after the last, by time and then by place.
static void advance(MlsaVst3Notes* self) {
  const MlsaVst3Notes last = *self;
  self->ended = true;
  for (int32_t place = last.sorted ? last.place + 1 : 0; place < last.count; ++place) {
    const int32_t time = event_at(self, place).sample_offset;
    const bool is_later = time > last.time || (time == last.time && place > last.place);
    if (!is_later || (!self->ended && time >= self->time)) continue;
    self->ended = false;
    self->place = place;
    self->time = time;
    if (last.sorted) return;
  }
}

MlsaVst3Notes mlsa_vst3_notes_begin(struct v3_event_list** list) {
  MlsaVst3Notes notes = {list, list ? (int32_t)(*list)->get_event_count(list) : 0, .sorted = true,
                         .place = -1};
  for (int32_t place = 1; notes.sorted && place < notes.count; ++place) {
    notes.sorted =
        event_at(&notes, place - 1).sample_offset <= event_at(&notes, place).sample_offset;
  }
  advance(&notes);
  return notes;
}

static void play(MlsaBlock* block, const struct v3_event* event) {
  if (event->type == V3_EVENT_NOTE_ON) {
    const struct v3_event_note_on* on = &event->note_on;
    mlsa_block_note(block,
                    (MlsaNoteEvent){on->velocity > 0 ? MLSA_NOTE_ON : MLSA_NOTE_OFF, on->note_id,
                                    on->channel, on->pitch, on->velocity, on->tuning / 100});
  } else if (event->type == V3_EVENT_NOTE_OFF) {
    const struct v3_event_note_off* off = &event->note_off;
    mlsa_block_note(block,
                    (MlsaNoteEvent){MLSA_NOTE_OFF, off->note_id, off->channel, .key = off->pitch});
  } else if (event->type == V3_EVENT_POLY_PRESSURE) {
    const struct v3_event_poly_pressure* touch = &event->poly_pressure;
    mlsa_block_note(block, (MlsaNoteEvent){MLSA_NOTE_PRESSURE, touch->note_id, touch->channel,
                                           touch->pitch, .amount = touch->pressure});
  } else if (event->type == V3_EVENT_NOTE_EXP_VALUE &&
             event->note_exp_value.type_id == MLSA_VST3_TUNING) {
    const struct v3_event_note_expression_value* slide = &event->note_exp_value;
    mlsa_block_note(block,
                    (MlsaNoteEvent){MLSA_NOTE_SLIDE, slide->note_id, MLSA_ANY, MLSA_ANY,
                                    .semitones = (float)mlsa_vst3_tuning_semitones(slide->value)});
  }
}

void mlsa_vst3_notes_play(MlsaVst3Notes* notes, MlsaBlock* block) {
  const struct v3_event event = event_at(notes, notes->place);
  play(block, &event);
  advance(notes);
}
