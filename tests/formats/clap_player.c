// SPDX-License-Identifier: GPL-2.0-or-later

#include <clap/entry.h>
#include <clap/ext/audio-ports.h>
#include <clap/ext/gui.h>
#include <clap/ext/latency.h>
#include <clap/ext/note-ports.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/ext/timer-support.h>
#include <clap/plugin-factory.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/formats/player.h"

typedef struct {
  Player base;
  clap_host_t host;
  const clap_plugin_t* plugin;
  const clap_plugin_params_t* params;
  const clap_plugin_gui_t* gui;
  double rate_hz;  ///< 0 unless it is active.
  bool wants_restart;
  bool has_timer;
  clap_audio_port_info_t inputs[2];
  uint32_t input_count;
  clap_audio_port_info_t output;
  clap_note_port_info_t notes;
  const PlayerBlock* block;
  union {
    clap_event_header_t header;
    clap_event_param_value_t value;
    clap_event_note_t note;
    clap_event_note_expression_t expression;
    clap_event_midi_t midi;
  } event;
} Clap;

static const void* extension(const Player* player, const char* id) {
  const clap_plugin_t* plugin = ((const Clap*)player)->plugin;
  return plugin->get_extension(plugin, id);
}

// It does not call set_size, which the specification allows.
static bool request_resize(const clap_host_t* host, uint32_t width, uint32_t height) {
  return !player_closes_in(&CLAP_FORMAT, host->host_data, PLAYER_RESIZE) &&
         player_take_size(host->host_data, (int)width, (int)height);
}

static bool register_timer(const clap_host_t* host, UNUSED uint32_t period_ms, clap_id* id) {
  *id = 1;
  return ((Clap*)host->host_data)->has_timer = true;
}

static bool unregister_timer(const clap_host_t* host, UNUSED clap_id id) {
  ((Clap*)host->host_data)->has_timer = false;
  return true;
}

static void mark_dirty(const clap_host_t* host) {
  ((Player*)host->host_data)->dirty = true;
  player_closes_in(&CLAP_FORMAT, host->host_data, PLAYER_MARK_DIRTY);
}

static const void* get_extension(UNUSED const clap_host_t* host, const char* id) {
  static const clap_host_gui_t GUI = {.request_resize = request_resize};
  static const clap_host_timer_support_t TIMERS = {register_timer, unregister_timer};
  static const clap_host_state_t STATE = {mark_dirty};
  if (strcmp(id, CLAP_EXT_GUI) == 0) return &GUI;
  if (strcmp(id, CLAP_EXT_STATE) == 0) return &STATE;
  return strcmp(id, CLAP_EXT_TIMER_SUPPORT) == 0 ? &TIMERS : NULL;
}

static void request_restart(const clap_host_t* host) {
  ((Clap*)host->host_data)->wants_restart = true;
}

static Player* open_plugin(void* entry, int index) {
  const clap_plugin_factory_t* factory =
      ((const clap_plugin_entry_t*)entry)->get_factory(CLAP_PLUGIN_FACTORY_ID);
  Clap* self = calloc(1, sizeof *self);
  if (!self) abort();
  const char* id = factory->get_plugin_descriptor(factory, (uint32_t)index)->id;
  snprintf(self->base.plugin_id, PLAYER_TEXT, "%s", id);
  self->host = (clap_host_t){CLAP_VERSION, self, .name = "test", .get_extension = get_extension,
                             .request_restart = request_restart};
  self->plugin = factory->create_plugin(factory, &self->host, id);
  self->plugin->init(self->plugin);
  self->params = extension(&self->base, CLAP_EXT_PARAMS);
  self->gui = extension(&self->base, CLAP_EXT_GUI);
  const clap_plugin_audio_ports_t* ports = extension(&self->base, CLAP_EXT_AUDIO_PORTS);
  self->input_count = ports->count(self->plugin, true);
  for (uint32_t i = 0; i < self->input_count; ++i) {
    ports->get(self->plugin, i, true, &self->inputs[i]);
  }
  ports->get(self->plugin, 0, false, &self->output);
  const clap_plugin_note_ports_t* notes = extension(&self->base, CLAP_EXT_NOTE_PORTS);
  notes->get(self->plugin, 0, true, &self->notes);
  return &self->base;
}

static void deactivate(Clap* self) {
  if (self->rate_hz == 0) return;
  self->plugin->stop_processing(self->plugin);
  self->plugin->deactivate(self->plugin);
  self->rate_hz = 0;
}

static void close_plugin(Player* player) {
  Clap* self = (Clap*)player;
  deactivate(self);
  self->plugin->destroy(self->plugin);
  free(self);
}

static bool activate(Player* player, double rate_hz) {
  Clap* self = (Clap*)player;
  deactivate(self);
  if (!self->plugin->activate(self->plugin, rate_hz, 1, 8192)) return false;
  self->rate_hz = rate_hz;
  self->wants_restart = false;
  const clap_plugin_latency_t* latency = extension(player, CLAP_EXT_LATENCY);
  player->latency = (int)latency->get(self->plugin);
  return self->plugin->start_processing(self->plugin);
}

static void stop(Player* player) {
  ((Clap*)player)->plugin->reset(((Clap*)player)->plugin);
}

static uint32_t count_events(const clap_input_events_t* list) {
  Clap* self = list->ctx;
  const PlayerBlock* block = self->block;
  if (block->meanwhile) CLAP_FORMAT.process(&self->base, block->meanwhile);
  self->block = block;
  return (uint32_t)block->event_count;
}

// Notes go in CLAP's own dialect if the plugin prefers it, and all other messages as MIDI.
static const clap_event_header_t* get_event(const clap_input_events_t* list, uint32_t index) {
  Clap* self = list->ctx;
  const PlayerEvent* event = &self->block->events[index];
  const uint8_t* midi = event->midi;
  clap_event_header_t header = {sizeof self->event, (uint32_t)event->time, .type = CLAP_EVENT_MIDI};
  MlsaNoteEvent note;
  const bool is_note =
      player_note_of(event, &note) && self->notes.preferred_dialect == CLAP_NOTE_DIALECT_CLAP;
  if (event->id >= 0) {
    header.type = CLAP_EVENT_PARAM_VALUE;
    self->event.value =
        (clap_event_param_value_t){header, (clap_id)event->id, .value = event->value};
  } else if (is_note && note.action <= MLSA_NOTE_CHOKE) {
    const uint16_t types[] = {CLAP_EVENT_NOTE_ON, CLAP_EVENT_NOTE_OFF, CLAP_EVENT_NOTE_CHOKE};
    header.type = types[note.action];
    self->event.note = (clap_event_note_t){
        header, note.id, 0, (int16_t)note.channel, (int16_t)note.key, note.amount};
  } else if (is_note) {
    const bool slides = note.action == MLSA_NOTE_SLIDE;
    header.type = CLAP_EVENT_NOTE_EXPRESSION;
    self->event.expression = (clap_event_note_expression_t){
        header,
        slides ? CLAP_NOTE_EXPRESSION_TUNING : CLAP_NOTE_EXPRESSION_PRESSURE,
        note.id,
        0,
        (int16_t)note.channel,
        (int16_t)note.key,
        slides ? note.semitones : note.amount};
  } else {
    self->event.midi = (clap_event_midi_t){header, 0, {midi[0], midi[1], midi[2]}};
  }
  return &self->event.header;
}

static bool take_event(const clap_output_events_t* list, const clap_event_header_t* event) {
  Player* player = list->ctx;
  if (player->is_full) return false;
  player->open_gestures += (event->type == CLAP_EVENT_PARAM_GESTURE_BEGIN) -
                           (event->type == CLAP_EVENT_PARAM_GESTURE_END);
  if (event->type != CLAP_EVENT_PARAM_VALUE) return true;
  const clap_event_param_value_t* change = (const void*)event;
  player->edits += player->open_gestures > 0;
  player->last_edit = (PlayerEvent){.id = (int)change->param_id, .value = change->value};
  return true;
}

static void process(Player* player, const PlayerBlock* block) {
  Clap* self = (Clap*)player;
  self->block = block;
  float* main[] = {block->in, block->right ? block->right : block->in};
  float* sidechain[] = {block->sidechain};
  float* out[] = {block->out[0], block->out[1]};
  clap_audio_buffer_t inputs[2];
  for (uint32_t i = 0; i < self->input_count; ++i) {
    inputs[i] =
        (clap_audio_buffer_t){self->inputs[i].flags & CLAP_AUDIO_PORT_IS_MAIN ? main : sidechain,
                              .channel_count = self->inputs[i].channel_count};
  }
  const clap_process_t data = {
      .frames_count = (uint32_t)block->count,
      .audio_inputs = inputs,
      .audio_outputs = &(clap_audio_buffer_t){out, .channel_count = self->output.channel_count},
      .audio_inputs_count = self->input_count,
      .audio_outputs_count = 1,
      .in_events = &(clap_input_events_t){self, count_events, get_event},
      .out_events = &(clap_output_events_t){self, take_event}};
  self->plugin->process(self->plugin, &data);
}

static void idle(Player* player) {
  Clap* self = (Clap*)player;
  if (self->wants_restart) activate(player, self->rate_hz);
  const clap_plugin_timer_support_t* timer = extension(player, CLAP_EXT_TIMER_SUPPORT);
  if (self->has_timer) timer->on_timer(self->plugin, 1);
}

static bool describe(Player* player, int place, PlayerParameter* parameter) {
  const Clap* self = (Clap*)player;
  clap_param_info_t info;
  if ((uint32_t)place >= self->params->count(self->plugin)) return false;
  self->params->get_info(self->plugin, (uint32_t)place, &info);
  *parameter = (PlayerParameter){(int)info.id,       "",
                                 info.min_value,     info.max_value,
                                 info.default_value, info.flags & CLAP_PARAM_IS_BYPASS};
  snprintf(parameter->name, PLAYER_TEXT, "%.100s", info.name);
  return true;
}

static double get_value(Player* player, int id) {
  const Clap* self = (Clap*)player;
  double value = 0;
  self->params->get_value(self->plugin, (clap_id)id, &value);
  return value;
}

static void print(Player* player, int id, double value, char* text) {
  const Clap* self = (Clap*)player;
  self->params->value_to_text(self->plugin, (clap_id)id, value, text, PLAYER_TEXT);
}

static bool read_text(Player* player, int id, const char* text, double* value) {
  const Clap* self = (Clap*)player;
  return self->params->text_to_value(self->plugin, (clap_id)id, text, value);
}

static int64_t write_bytes(const clap_ostream_t* stream, const void* bytes, uint64_t size) {
  return player_transfer(stream->ctx, true, (void*)bytes, (int)size);
}

static int64_t read_bytes(const clap_istream_t* stream, void* bytes, uint64_t size) {
  return player_transfer(stream->ctx, false, bytes, (int)size);
}

static bool save(Player* player, PlayerState* state) {
  const clap_plugin_state_t* states = extension(player, CLAP_EXT_STATE);
  state->at = 0;
  return states->save(((Clap*)player)->plugin, &(clap_ostream_t){state, write_bytes});
}

static bool load(Player* player, PlayerState* state) {
  const clap_plugin_state_t* states = extension(player, CLAP_EXT_STATE);
  state->at = 0;
  return states->load(((Clap*)player)->plugin, &(clap_istream_t){state, read_bytes});
}

static int resize(Player* player, int width, int height) {
  const Clap* self = (Clap*)player;
  uint32_t size[] = {(uint32_t)width, (uint32_t)height};
  self->gui->adjust_size(self->plugin, &size[0], &size[1]);
  self->gui->set_size(self->plugin, size[0], size[1]);
  player->width = (int)size[0];
  player->height = (int)size[1];
  return player->width;
}

// In the order that clap/ext/gui.h gives.
static bool show(Player* player, void* parent, float scale) {
  const Clap* self = (Clap*)player;
  clap_window_t window = {.ptr = parent};
  bool floating = true;
  if (!self->gui->get_preferred_api(self->plugin, &window.api, &floating) ||
      !self->gui->create(self->plugin, window.api, floating) ||
      !self->gui->set_scale(self->plugin, scale)) {
    return false;
  }
  if (player->width != 0) {
    resize(player, player->width, player->height);
  } else {
    self->gui->get_size(self->plugin, (uint32_t*)&player->width, (uint32_t*)&player->height);
  }
  return self->gui->set_parent(self->plugin, &window) && self->gui->show(self->plugin);
}

static void hide(Player* player) {
  const Clap* self = (Clap*)player;
  self->gui->destroy(self->plugin);
}

const Format CLAP_FORMAT = {"clap",  "clap_entry", open_plugin, close_plugin, activate, stop,
                            process, idle,         describe,    get_value,    print,    read_text,
                            save,    load,         show,        resize,       hide};
