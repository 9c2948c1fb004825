// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/clap/events.h"

#include <lv2/midi/midi.h>

#include "formats/bridge/block.h"

enum { CHANNELS = 16, ANY = -1 };

// A note that ends may stand for any channel, or any key.
static void take_note(MlsaBlock* block, const clap_event_note_t* note) {
  const bool on = note->header.type == CLAP_EVENT_NOTE_ON;
  const int all = note->header.type == CLAP_EVENT_NOTE_CHOKE ? LV2_MIDI_CTL_ALL_SOUNDS_OFF
                                                             : LV2_MIDI_CTL_ALL_NOTES_OFF;
  for (int channel = 0; channel < CHANNELS; ++channel) {
    if (channel != note->channel && (on || note->channel != ANY)) continue;
    if (!on && note->key == ANY) {
      mlsa_block_midi(block, note->header.time, LV2_MIDI_MSG_CONTROLLER + channel, all, 0);
    } else {
      mlsa_block_note(block, note->header.time, on, channel, note->key, note->velocity);
    }
  }
}

static void take_event(MlsaBlock* block, const clap_event_header_t* event) {
  if (!event || event->space_id != CLAP_CORE_EVENT_SPACE_ID) return;
  if (event->type == CLAP_EVENT_PARAM_VALUE) {
    const clap_event_param_value_t* change = (const void*)event;
    const MlsaParameter parameter = mlsa_parameter_find(block->bridge->plugin, change->param_id);
    if (parameter.row) mlsa_block_set(block, event->time, parameter, change->value);
  } else if (event->type == CLAP_EVENT_MIDI) {
    const uint8_t* bytes = ((const clap_event_midi_t*)event)->data;
    mlsa_block_midi(block, event->time, bytes[0], bytes[1], bytes[2]);
  } else if (event->type == CLAP_EVENT_NOTE_EXPRESSION) {
    const clap_event_note_expression_t* touch = (const void*)event;
    if (touch->expression_id != CLAP_NOTE_EXPRESSION_PRESSURE) return;
    mlsa_block_pressure(block, event->time, touch->channel, touch->key, touch->value);
  } else if (event->type <= CLAP_EVENT_NOTE_CHOKE) {
    take_note(block, (const void*)event);
  }
}

void mlsa_clap_play(MlsaClap* self, MlsaBuffers buffers, uint32_t count,
                    const clap_input_events_t* in, const clap_output_events_t* out) {
  MlsaBlock block;
  mlsa_block_begin(&block, &self->bridge, buffers, count);
  union {
    clap_event_param_value_t event;
    uint8_t room[MLSA_MAX_MESSAGE_BYTES];
  } edit;
  while (mlsa_ring_read(&self->edits, &edit) > 0) {
    take_event(&block, &edit.event.header);
    if (out) out->try_push(out, &edit.event.header);
  }
  for (uint32_t i = 0, events = in ? in->size(in) : 0; i < events; ++i) {
    take_event(&block, in->get(in, i));
  }
  mlsa_block_end(&block);
}
