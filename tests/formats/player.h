// SPDX-License-Identifier: GPL-2.0-or-later
// Small hosts of our own for VST3 and CLAP, behind one interface so that a test serves both. They
// need nothing but the C library, and so run on Windows too.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "dsp/notes/note_event.h"

#define UNUSED __attribute__((unused))

enum { PLAYER_TEXT = 128, PLAYER_MIDI = -1, PLAYER_NOTE = -2, PLAYER_STATE_BYTES = 8192 };

typedef struct {
  int time;
  int id;        ///< Of a parameter, or PLAYER_MIDI, or PLAYER_NOTE.
  double value;  ///< In the parameter's own terms.
  uint8_t midi[3];
  MlsaNoteEvent note;
  bool glides;  ///< In VST3, the parameter goes there in a line from its last point.
} PlayerEvent;

#define PLAY_MIDI(time, ...)                   \
  {                                            \
    time, PLAYER_MIDI, .midi = { __VA_ARGS__ } \
  }

#define PLAY_NOTE(time, ...)                   \
  {                                            \
    time, PLAYER_NOTE, .note = { __VA_ARGS__ } \
  }

/// Whether an event is about one note, in MIDI or not.
static inline bool player_note_of(const PlayerEvent* event, MlsaNoteEvent* note) {
  const uint8_t* midi = event->midi;
  *note = event->note;
  if (event->id != PLAYER_MIDI || midi[0] >= 0xB0) return event->id == PLAYER_NOTE;
  const MlsaNoteAction actions[] = {MLSA_NOTE_OFF, MLSA_NOTE_ON, MLSA_NOTE_PRESSURE};
  *note = (MlsaNoteEvent){actions[midi[0] / 16 - 8], MLSA_ANY, midi[0] % 16, midi[1],
                          .amount = (float)midi[2] / 127};
  return true;
}

typedef struct PlayerBlock {
  float* in;  ///< For each channel of the main input.
  float* sidechain;
  float* out[2];
  int count;
  const PlayerEvent* events;  ///< In order of time.
  int event_count;
  float* right;  ///< If not NULL, the second channel of any input that has two.
  const struct PlayerBlock* meanwhile;  ///< If not NULL, a CLAP host processes it inside this one.
} PlayerBlock;

typedef struct {
  int id;
  char name[PLAYER_TEXT];
  double minimum;
  double maximum;
  double initial;
  bool is_bypass;
} PlayerParameter;

typedef struct {
  uint8_t bytes[PLAYER_STATE_BYTES];
  int size;
  int at;
} PlayerState;

/// A call from the editor to the host.
typedef enum { PLAYER_NO_CALL, PLAYER_EDIT, PLAYER_RESIZE, PLAYER_MARK_DIRTY } PlayerCall;

/// The first member of each host's own structure.
typedef struct {
  char plugin_id[PLAYER_TEXT];  ///< As a project stores it.
  int latency;                  ///< As the plugin last told it.
  int open_gestures;
  int edits;  ///< From the editor, within a gesture.
  PlayerEvent last_edit;
  int width;  ///< Of the host's window. If set before `show`, it is a size from an earlier session.
  int height;
  int max_width;         ///< If not 0, the host refuses a request for more.
  PlayerCall closes_in;  ///< The host closes the editor inside the next such call.
  void* reopens_in;      ///< If not NULL, it then shows the editor in this parent at once.
  bool dirty;
  bool is_full;  ///< A CLAP host has no room for the plugin's events.
} Player;

typedef struct {
  const char* name;
  const char* entry;  ///< The symbol that `open` takes.
  /// By the plugin's place in the binary.
  Player* (*open)(void* entry, int plugin);
  void (*close)(Player* player);
  /// Also to change the rate.
  bool (*activate)(Player* player, double rate_hz);
  /// As a host does when its transport stops, with no new activation.
  void (*stop)(Player* player);
  void (*process)(Player* player, const PlayerBlock* block);
  /// Does on the main thread what the plugin has asked for, and ticks an open editor.
  void (*idle)(Player* player);
  /// The automatable parameters. Returns false past the last.
  bool (*describe)(Player* player, int place, PlayerParameter* parameter);
  double (*value)(Player* player, int id);
  void (*print)(Player* player, int id, double value, char* text);
  bool (*read)(Player* player, int id, const char* text, double* value);
  bool (*save)(Player* player, PlayerState* state);
  bool (*load)(Player* player, PlayerState* state);
  bool (*show)(Player* player, void* parent, float scale);
  /// Returns the width that the editor agrees to.
  int (*resize)(Player* player, int width, int height);
  /// Safe if it is hidden.
  void (*hide)(Player* player);
} Format;

extern const Format CLAP_FORMAT;
extern const Format VST3_FORMAT;

/// Asks for buses of so many channels. Returns whether the plugin agrees, and then reports them.
bool vst3_arrange(Player* player, const int* inputs, int input_count, int outputs);

/// The plugin no longer calls the host, whose handler serves only one thread.
void vst3_drop_handler(Player* player);

void vst3_activate_input(Player* player, int bus, bool active);

/// Gives the editor a key by VST3's virtual key code. Returns whether the editor takes it.
bool vst3_press_key(Player* player, int code);

/// Returns whether the host has closed the editor inside this call.
static inline bool player_closes_in(const Format* format, Player* player, PlayerCall call) {
  if (player->closes_in != call) return false;
  player->closes_in = PLAYER_NO_CALL;
  format->hide(player);
  if (player->reopens_in) format->show(player, player->reopens_in, 1);
  return true;
}

/// Returns false if the host refuses the size.
static inline bool player_take_size(Player* player, int width, int height) {
  if (player->max_width != 0 && width > player->max_width) return false;
  player->width = width;
  player->height = height;
  return true;
}

/// Moves a few bytes at a time, as a host may. Returns how many.
static inline int player_transfer(PlayerState* state, bool writes, void* bytes, int wanted) {
  const int room = (writes ? PLAYER_STATE_BYTES : state->size) - state->at;
  int count = wanted < 7 ? wanted : 7;
  if (count > room) count = room;
  memcpy(writes ? state->bytes + state->at : bytes, writes ? bytes : state->bytes + state->at,
         (size_t)count);
  state->at += count;
  if (writes) state->size = state->at;
  return count;
}
