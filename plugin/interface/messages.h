// SPDX-License-Identifier: GPL-2.0-or-later
// What plugin, editor and host say to each other through the atom ports.
//
// Parameters travel as patch:Set, and patch:Get asks for them all. An empty #file_error comes only
// if it is asked for by name, or takes an error back. An editor sends #Watch, whose
// body is an int32: 1 asks for a #View, an MlsaView, 30 times a second, and 0 ends that.
// The plugin keeps the last #Memory that an editor sent for each page, and an empty one asks for
// them back. The first byte is the page's number, and the plugin reads no other.
#pragma once

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

#include "plugin/interface/setting.h"

/// An editor repeats its #Watch within this time, so that one that has crashed costs nothing.
enum { MLSA_WATCH_SECONDS = 2 };

/// The room for a #Memory.
enum { MLSA_MEMORY_BYTES = 1984, MLSA_MEMORY_PAGES = 2 };

/// A #Memory, as it lies in memory.
typedef struct {
  LV2_Atom atom;
  unsigned char body[MLSA_MEMORY_BYTES];
} MlsaMemoryMessage;

typedef struct {
  LV2_URID atom_sequence;
  LV2_URID atom_object;
  LV2_URID atom_urid;
  LV2_URID atom_int;
  LV2_URID atom_long;
  LV2_URID atom_float;
  LV2_URID atom_double;
  LV2_URID atom_path;
  LV2_URID atom_string;
  LV2_URID event_transfer;
  LV2_URID midi_event;
  LV2_URID patch_get;
  LV2_URID patch_set;
  LV2_URID patch_property;
  LV2_URID patch_value;
  LV2_URID state_changed;
  LV2_URID version;
  LV2_URID file_kind;
  LV2_URID view;
  LV2_URID watch;
  LV2_URID memory;
  LV2_URID parameters[MLSA_PORT_COUNT];  ///< 0 for a port.
} MlsaUris;

/// A patch:Set, as it lies in memory.
typedef struct {
  _Alignas(uint64_t) LV2_Atom_Object object;
  LV2_Atom_Property_Body property;
  LV2_URID parameter;
  uint32_t padding;
  LV2_Atom_Property_Body value;
  char body[MLSA_TEXT_BYTES];
} MlsaSetMessage;

MlsaUris mlsa_uris_map(const LV2_URID_Map* map);

MLSA_REALTIME void mlsa_message_make_set(const MlsaUris* uris, const MlsaSetting* setting,
                                         MlsaSetMessage* message);

/// Puts a #Memory in its place among MLSA_MEMORY_PAGES, unless it is empty or too long.
MLSA_REALTIME void mlsa_message_keep_memory(MlsaMemoryMessage* pages, const LV2_Atom* atom);

/// Takes a value of any fitting type for `setting->id`, and brings a number into range.
MLSA_REALTIME bool mlsa_message_read_value(const MlsaUris* uris, LV2_URID type, const void* body,
                                           size_t size, MlsaSetting* setting);

/// Whether an atom is an object of a type. These two trust the atom's own size, and none inside.
MLSA_REALTIME bool mlsa_message_is(const MlsaUris* uris, const LV2_Atom* atom,
                                   LV2_URID object_type);

/// Whether an object has a parameter as its patch:property.
MLSA_REALTIME bool mlsa_message_names(const MlsaUris* uris, const LV2_Atom* object, MlsaPortId id);

/// Whether an atom is a well-formed patch:Set of one of our parameters.
MLSA_REALTIME bool mlsa_message_read_set(const MlsaUris* uris, const LV2_Atom* atom,
                                         MlsaSetting* setting);
