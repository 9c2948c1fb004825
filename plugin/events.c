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
