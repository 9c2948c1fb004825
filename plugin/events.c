// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/events.h"

#include <lv2/atom/util.h>

MlsaEvents mlsa_events_begin(const LV2_Atom_Sequence* sequence) {
  if (!sequence || sequence->atom.size < sizeof sequence->body) return (MlsaEvents){0};
  return (MlsaEvents){(const uint8_t*)(sequence + 1), sequence->atom.size - sizeof sequence->body};
}

const LV2_Atom_Event* mlsa_events_next(MlsaEvents* events) {
  const LV2_Atom_Event* event = (const LV2_Atom_Event*)events->next;
  if (events->bytes_left < sizeof *event || event->body.size > events->bytes_left - sizeof *event) {
    return NULL;
  }
  const size_t padded = sizeof *event + lv2_atom_pad_size(event->body.size);
  const size_t step = padded < events->bytes_left ? padded : events->bytes_left;
  events->next += step;
  events->bytes_left -= step;
  return event;
}

MlsaOutbox mlsa_outbox_begin(LV2_Atom_Sequence* port, uint32_t sequence_type) {
  if (!port || port->atom.size < sizeof port->body) return (MlsaOutbox){0};

  // Some hosts count the atom's header in the room that they state, and some do not.
  const size_t room = port->atom.size > sizeof *port ? port->atom.size - sizeof *port : 0;
  *port = (LV2_Atom_Sequence){{sizeof port->body, sequence_type}, {0, 0}};
  return (MlsaOutbox){port, room};
}

bool mlsa_outbox_put(MlsaOutbox* outbox, uint32_t type, const void* body, uint32_t size) {
  const uint32_t bytes = (uint32_t)sizeof(LV2_Atom_Event) + lv2_atom_pad_size(size);
  if (bytes > outbox->bytes_left) return false;
  uint8_t* end = (uint8_t*)outbox->sequence + lv2_atom_total_size(&outbox->sequence->atom);
  *(LV2_Atom_Event*)end = (LV2_Atom_Event){.body = {size, type}};
  memcpy(end + sizeof(LV2_Atom_Event), body, size);
  outbox->sequence->atom.size += bytes;
  outbox->bytes_left -= bytes;
  return true;
}
