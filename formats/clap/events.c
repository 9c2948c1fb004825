// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/clap/events.h"

static void take_note(MlsaBlock* block, const clap_event_note_t* note) {
  static const MlsaNoteAction ACTIONS[] = {[CLAP_EVENT_NOTE_ON] = MLSA_NOTE_ON,
                                           [CLAP_EVENT_NOTE_OFF] = MLSA_NOTE_OFF,
                                           [CLAP_EVENT_NOTE_CHOKE] = MLSA_NOTE_CHOKE};
  mlsa_block_note(block, (MlsaNoteEvent){ACTIONS[note->header.type], note->note_id, note->channel,
                                         note->key, .amount = (float)note->velocity});
}

static void take_expression(MlsaBlock* block, const clap_event_note_expression_t* expression) {
  const bool slides = expression->expression_id == CLAP_NOTE_EXPRESSION_TUNING;
  if (!slides && expression->expression_id != CLAP_NOTE_EXPRESSION_PRESSURE) return;
  const float value = (float)expression->value;
  mlsa_block_note(
      block, (MlsaNoteEvent){slides ? MLSA_NOTE_SLIDE : MLSA_NOTE_PRESSURE, expression->note_id,
                             expression->channel, expression->key, value, value});
}

static void take_event(MlsaBlock* block, const clap_event_header_t* event) {
  if (!event || event->space_id != CLAP_CORE_EVENT_SPACE_ID) return;
  mlsa_block_run_until(block, event->time);
  if (event->type == CLAP_EVENT_PARAM_VALUE) {
    const clap_event_param_value_t* change = (const void*)event;
    const MlsaParameter parameter = mlsa_parameter_find(block->bridge->plugin, change->param_id);
    if (parameter.row) mlsa_block_set(block, parameter, change->value);
  } else if (event->type == CLAP_EVENT_MIDI) {
    const uint8_t* bytes = ((const clap_event_midi_t*)event)->data;
    mlsa_block_midi(block, bytes[0], bytes[1], bytes[2]);
  } else if (event->type == CLAP_EVENT_NOTE_EXPRESSION) {
    take_expression(block, (const void*)event);
  } else if (event->type <= CLAP_EVENT_NOTE_CHOKE) {
    take_note(block, (const void*)event);
  }
}

// CLAP's events come in order of time.
void mlsa_clap_play(MlsaClap* self, MlsaHostAudio audio, uint32_t count,
                    const clap_input_events_t* in, const clap_output_events_t* out) {
  MlsaBlock block = mlsa_block_begin(&self->bridge, audio, count);
  mlsa_clap_edits_send(&self->edits, &block, out);
  for (uint32_t i = 0, events = in ? in->size(in) : 0; i < events; ++i) {
    take_event(&block, in->get(in, i));
  }
  mlsa_block_end(&block);
}
