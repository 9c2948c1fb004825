// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/link.h"

#include <lv2/midi/midi.h>
#include <string.h>

static void send(const MlsaLink* self, const LV2_Atom* atom) {
  const uint32_t index = (uint32_t)mlsa_plugin_index(self->plugin, MLSA_PORT_CONTROL);
  self->write(self->controller, index, (uint32_t)sizeof *atom + atom->size,
              self->uris.event_transfer, atom);
}

void mlsa_link_set(const MlsaLink* link, const MlsaSetting* setting) {
  const int index = mlsa_plugin_index(link->plugin, setting->id);
  if (index >= 0) {
    link->write(link->controller, (uint32_t)index, sizeof setting->number, 0, &setting->number);
    return;
  }
  MlsaSetMessage message;
  mlsa_message_make_set(&link->uris, setting, &message);
  send(link, &message.object.atom);
}

void mlsa_link_touch(const MlsaLink* link, MlsaPortId id, bool grabbed) {
  const int index = mlsa_plugin_index(link->plugin, id);
  if (link->touch && index >= 0) link->touch->touch(link->touch->handle, (uint32_t)index, grabbed);
}

void mlsa_link_watch(const MlsaLink* link, bool watching) {
  const LV2_Atom_Int message = {{sizeof(int32_t), link->uris.watch}, watching};
  send(link, &message.atom);
}

void mlsa_link_ask_for_parameters(const MlsaLink* link) {
  const LV2_Atom_Object message = {{sizeof message.body, link->uris.atom_object},
                                   {0, link->uris.patch_get}};
  send(link, &message.atom);
}

void mlsa_link_remember(const MlsaLink* link, const void* memory, uint32_t size) {
  MlsaMemoryMessage message = {.atom = {size, link->uris.memory}};
  if (size > 0) memcpy(message.body, memory, size);
  send(link, &message.atom);
}

void mlsa_link_play(const MlsaLink* link, int key, bool pressed) {
  enum { VELOCITY = 100 };
  const struct {
    LV2_Atom atom;
    uint8_t bytes[3];
  } message = {{sizeof message.bytes, link->uris.midi_event},
               {pressed ? LV2_MIDI_MSG_NOTE_ON : LV2_MIDI_MSG_NOTE_OFF, (uint8_t)key, VELOCITY}};
  send(link, &message.atom);
}
