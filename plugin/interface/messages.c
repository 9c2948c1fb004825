// SPDX-License-Identifier: GPL-2.0-or-later

#include "plugin/interface/messages.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <stdio.h>

#include "lib/controls/catalogue.h"

MlsaUris mlsa_uris_map(const LV2_URID_Map* map) {
  MlsaUris uris = {
      .atom_sequence = map->map(map->handle, LV2_ATOM__Sequence),
      .atom_object = map->map(map->handle, LV2_ATOM__Object),
      .atom_urid = map->map(map->handle, LV2_ATOM__URID),
      .atom_int = map->map(map->handle, LV2_ATOM__Int),
      .atom_long = map->map(map->handle, LV2_ATOM__Long),
      .atom_float = map->map(map->handle, LV2_ATOM__Float),
      .atom_double = map->map(map->handle, LV2_ATOM__Double),
      .atom_path = map->map(map->handle, LV2_ATOM__Path),
      .atom_string = map->map(map->handle, LV2_ATOM__String),
      .event_transfer = map->map(map->handle, LV2_ATOM__eventTransfer),
      .midi_event = map->map(map->handle, LV2_MIDI__MidiEvent),
      .patch_get = map->map(map->handle, LV2_PATCH__Get),
      .patch_set = map->map(map->handle, LV2_PATCH__Set),
      .patch_property = map->map(map->handle, LV2_PATCH__property),
      .patch_value = map->map(map->handle, LV2_PATCH__value),
      .state_changed = map->map(map->handle, LV2_STATE__StateChanged),
      .version = map->map(map->handle, MLSA_URI "#version"),
      .file_kind = map->map(map->handle, MLSA_URI "#file_kind"),
      .view = map->map(map->handle, MLSA_URI "#View"),
      .watch = map->map(map->handle, MLSA_URI "#Watch"),
      .memory = map->map(map->handle, MLSA_URI "#Memory"),
  };
  for (int id = MLSA_FIRST_PARAMETER; id <= MLSA_LAST_PARAMETER; ++id) {
    char uri[MLSA_TEXT_BYTES];
    snprintf(uri, sizeof uri, MLSA_URI "#%s", MLSA_PORTS[id].symbol);
    uris.parameters[id] = map->map(map->handle, uri);
  }
  return uris;
}

void mlsa_message_make_set(const MlsaUris* uris, const MlsaSetting* setting,
                           MlsaSetMessage* message) {
  const MlsaPort* port = &MLSA_PORTS[setting->id];
  const int32_t whole = (int32_t)setting->number;
  LV2_Atom value = {(uint32_t)strlen(setting->text) + 1,
                    port->kind == MLSA_PATH_PARAMETER ? uris->atom_path : uris->atom_string};
  const void* body = setting->text;
  if (port->kind == MLSA_NUMBER_PARAMETER) {
    const bool is_whole = port->steps == MLSA_INTEGER;
    value = (LV2_Atom){sizeof whole, is_whole ? uris->atom_int : uris->atom_float};
    body = is_whole ? (const void*)&whole : &setting->number;
  }
  const uint32_t size =
      (uint32_t)(offsetof(MlsaSetMessage, body) - sizeof(LV2_Atom)) + lv2_atom_pad_size(value.size);
  *message = (MlsaSetMessage){
      .object = {{size, uris->atom_object}, {0, uris->patch_set}},
      .property = {uris->patch_property, 0, {sizeof(LV2_URID), uris->atom_urid}},
      .parameter = uris->parameters[setting->id],
      .value = {uris->patch_value, 0, value},
  };
  memcpy(message->body, body, value.size);
}

void mlsa_message_keep_memory(MlsaMemoryMessage* pages, const LV2_Atom* atom) {
  if (atom->size == 0 || atom->size > MLSA_MEMORY_BYTES) return;
  const unsigned char page = *(const unsigned char*)(atom + 1);
  memcpy(&pages[page % MLSA_MEMORY_PAGES], atom, sizeof *atom + atom->size);
}

static float read_number(const MlsaUris* uris, LV2_URID type, const void* body, size_t size) {
  union {
    int32_t whole;
    int64_t wide_whole;
    float single;
    double wide;
  } number = {0};
  const bool wide = type == uris->atom_long || type == uris->atom_double;
  if (size != (wide ? sizeof number.wide : sizeof number.single)) return NAN;
  memcpy(&number, body, size);
  if (type == uris->atom_int) return (float)number.whole;
  if (type == uris->atom_long) return (float)number.wide_whole;
  if (type == uris->atom_float) return number.single;
  return type == uris->atom_double ? (float)number.wide : NAN;
}

bool mlsa_message_read_value(const MlsaUris* uris, LV2_URID type, const void* body, size_t size,
                             MlsaSetting* setting) {
  const MlsaPort* port = &MLSA_PORTS[setting->id];
  *setting = (MlsaSetting){.id = setting->id};
  if (port->kind == MLSA_NUMBER_PARAMETER) {
    const float number = read_number(uris, type, body, size);
    setting->number = mlsa_port_conform(port, number);
    return !isnan(number);
  }
  if (type != uris->atom_path && type != uris->atom_string) return false;
  const size_t length = strnlen(body, size);
  setting->too_long = length >= MLSA_TEXT_BYTES;
  if (!setting->too_long) memcpy(setting->text, body, length);
  return true;
}

bool mlsa_message_is(const MlsaUris* uris, const LV2_Atom* atom, LV2_URID object_type) {
  return atom->type == uris->atom_object && atom->size >= sizeof(LV2_Atom_Object_Body) &&
         ((const LV2_Atom_Object*)atom)->body.otype == object_type;
}

static const LV2_Atom* find_property(const LV2_Atom* object, LV2_URID key) {
  const size_t end = sizeof *object + object->size;
  for (size_t at = sizeof(LV2_Atom_Object); at + sizeof(LV2_Atom_Property_Body) <= end;) {
    const LV2_Atom_Property_Body* property = (const void*)((const char*)object + at);
    at += sizeof *property;
    if (property->value.size > end - at) break;
    if (property->key == key) return &property->value;
    at += lv2_atom_pad_size(property->value.size);
  }
  return NULL;
}

bool mlsa_message_names(const MlsaUris* uris, const LV2_Atom* object, MlsaPortId id) {
  const LV2_Atom* property = find_property(object, uris->patch_property);
  return property && property->type == uris->atom_urid && property->size == sizeof(LV2_URID) &&
         ((const LV2_Atom_URID*)property)->body == uris->parameters[id];
}

bool mlsa_message_read_set(const MlsaUris* uris, const LV2_Atom* atom, MlsaSetting* setting) {
  if (!mlsa_message_is(uris, atom, uris->patch_set)) return false;
  const LV2_Atom* value = find_property(atom, uris->patch_value);
  for (int id = MLSA_FIRST_PARAMETER; value && id <= MLSA_LAST_PARAMETER; ++id) {
    if (!mlsa_message_names(uris, atom, (MlsaPortId)id)) continue;
    setting->id = (MlsaPortId)id;
    return mlsa_message_read_value(uris, value->type, value + 1, value->size, setting);
  }
  return false;
}
