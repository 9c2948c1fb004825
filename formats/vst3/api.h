// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's interfaces in C, from DPF's travesty headers, and what every object of ours does with
// them.
//
// An interface is a pointer to a table of functions. An object holds one for each interface that it
// has, and a function is called with the address of its interface.
#pragma once

#include <stddef.h>

// view.h is written as if these were types in C too.
typedef struct v3_event_handler v3_event_handler;
typedef struct v3_timer_handler v3_timer_handler;

#include <travesty/audio_processor.h>
#include <travesty/component.h>
#include <travesty/edit_controller.h>
#include <travesty/events.h>
#include <travesty/factory.h>
#include <travesty/view.h>

// On Windows these have the sign bit set, and the headers leave them unsigned.
#define V3_NO_INTERFACE ((v3_result)V3_NO_INTERFACE)
#define V3_INVALID_ARG ((v3_result)V3_INVALID_ARG)
#define V3_NOT_IMPLEMENTED ((v3_result)V3_NOT_IMPLEMENTED)
#define V3_NOMEM ((v3_result)V3_NOMEM)

/// The object of a type whose `member` is this interface.
#define MLSA_OBJECT(type, member, address) ((type*)(void*)((char*)(address)-offsetof(type, member)))

/// Defines the three functions that every interface starts with, for one member of an object. They
/// call `prefix_query`, `prefix_ref` and `prefix_unref` with the object.
#define MLSA_DEFINE_UNKNOWN(type, prefix, member)                                       \
  static v3_result V3_API member##_query(void* self, const v3_tuid iid, void** found) { \
    return prefix##_query(MLSA_OBJECT(type, member, self), iid, found);                 \
  }                                                                                     \
  static uint32_t V3_API member##_ref(void* self) {                                     \
    return prefix##_ref(MLSA_OBJECT(type, member, self));                               \
  }                                                                                     \
  static uint32_t V3_API member##_unref(void* self) {                                   \
    return prefix##_unref(MLSA_OBJECT(type, member, self));                             \
  }

/// Their entries in the interface's table.
#define MLSA_UNKNOWN(member) \
  .query_interface = member##_query, .ref = member##_ref, .unref = member##_unref

/// Calls a function of an interface that takes further arguments.
#define MLSA_CALL(object, function, ...) (*(object))->function(object, __VA_ARGS__)

enum { MLSA_VST3_TEXT = 128 };

/// All our names are ASCII.
static inline void mlsa_vst3_widen(const char* text, int16_t* wide) {
  int length = 0;
  for (; text[length] && length < MLSA_VST3_TEXT - 1; ++length) {
    wide[length] = (unsigned char)text[length];
  }
  wide[length] = 0;
}

/// What is not ASCII becomes '?'.
static inline void mlsa_vst3_narrow(const int16_t* wide, char* text) {
  int length = 0;
  for (; wide[length] && length < MLSA_VST3_TEXT - 1; ++length) {
    text[length] = (char)(wide[length] > 0 && wide[length] < 0x80 ? wide[length] : '?');
  }
  text[length] = '\0';
}
