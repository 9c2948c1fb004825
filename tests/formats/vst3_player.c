// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdio.h>
#include <stdlib.h>

#include "formats/vst3/expression.h"
#include "tests/formats/player.h"
#include "tests/formats/vst3_changes.h"

enum { PRESSURE = 128, BEND = 129, TUNING_EXPRESSION = 2 };

typedef struct {
  Player base;
  const struct v3_component_handler* handler;
  const struct v3_component_handler2* handler2;
  const struct v3_plugin_frame* frame;
  const struct v3_run_loop* run_loop;
  const struct v3_event_list* notes;
  struct v3_component** component;
  struct v3_audio_processor** processor;
  struct v3_edit_controller** controller;
  struct v3_midi_mapping** mapping;
  struct v3_plugin_view** view;
  v3_timer_handler** timer;
  Changes in;
  Changes out;
  struct v3_event note_events[MAX_EVENTS];
  int note_count;
  bool slides;  ///< A host sends only the note expressions that the plugin lists.
} Vst3;

// The host's objects last as long as the plugin, and are not counted.
static uint32_t V3_API count_references(UNUSED void* self) {
  return 1;
}

static uint32_t V3_API count_notes(void* self) {
  return (uint32_t)MLSA_OBJECT(Vst3, notes, self)->note_count;
}

static v3_result V3_API get_note(void* self, int32_t index, struct v3_event* event) {
  *event = MLSA_OBJECT(Vst3, notes, self)->note_events[index];
  return V3_OK;
}

static v3_result V3_API begin_edit(void* self, UNUSED v3_param_id id) {
  ++MLSA_OBJECT(Vst3, handler, self)->base.open_gestures;
  return V3_OK;
}

static v3_result V3_API perform_edit(void* handler, v3_param_id id, double value) {
  Vst3* self = MLSA_OBJECT(Vst3, handler, handler);
  add_change(&self->in, id, 0, value);
  self->base.edits += self->base.open_gestures > 0;
  self->base.last_edit =
      (PlayerEvent){.id = (int)id,
                    .value = MLSA_CALL(self->controller, normalised_parameter_to_plain, id, value)};
  player_closes_in(&VST3_FORMAT, &self->base, PLAYER_EDIT);
  return V3_OK;
}

static v3_result V3_API end_edit(void* self, UNUSED v3_param_id id) {
  --MLSA_OBJECT(Vst3, handler, self)->base.open_gestures;
  return V3_OK;
}

static void read_latency(Vst3* self) {
  self->base.latency = (int)(*self->processor)->get_latency_samples(self->processor);
}

static v3_result V3_API restart(void* self, int32_t flags) {
  if ((uint32_t)flags & V3_RESTART_LATENCY_CHANGED) read_latency(MLSA_OBJECT(Vst3, handler, self));
  return V3_OK;
}

static v3_result V3_API query_handler(void* self, const v3_tuid iid, void** found) {
  *found = &MLSA_OBJECT(Vst3, handler, self)->handler2;
  return v3_tuid_match(iid, v3_component_handler2_iid) ? V3_OK : V3_NO_INTERFACE;
}

static v3_result V3_API set_dirty(void* self, v3_bool dirty) {
  Player* player = &MLSA_OBJECT(Vst3, handler2, self)->base;
  player->dirty = dirty;
  player_closes_in(&VST3_FORMAT, player, PLAYER_MARK_DIRTY);
  return V3_OK;
}

static v3_result V3_API query_frame(void* self, const v3_tuid iid, void** found) {
  *found = &MLSA_OBJECT(Vst3, frame, self)->run_loop;
  return v3_tuid_match(iid, v3_run_loop_iid) ? V3_OK : V3_NO_INTERFACE;
}

// Like Steinberg's sample host, it does nothing if the view says that it has the size already.
static v3_result V3_API resize_view(void* self, struct v3_plugin_view** view,
                                    struct v3_view_rect* size) {
  Player* player = &MLSA_OBJECT(Vst3, frame, self)->base;
  if (player_closes_in(&VST3_FORMAT, player, PLAYER_RESIZE)) return V3_FALSE;
  struct v3_view_rect old;
  MLSA_CALL(view, get_size, &old);
  if (old.right == size->right && old.bottom == size->bottom) return V3_OK;
  if (!player_take_size(player, size->right, size->bottom)) return V3_FALSE;
  return MLSA_CALL(view, on_size, size);
}

static v3_result V3_API register_timer(void* self, v3_timer_handler** timer, UNUSED uint64_t ms) {
  MLSA_OBJECT(Vst3, run_loop, self)->timer = timer;
  return V3_OK;
}

static v3_result V3_API unregister_timer(void* self, UNUSED v3_timer_handler** timer) {
  return register_timer(self, NULL, 0);
}

static Vst3* new_host(void) {
#define UNCOUNTED .ref = count_references, .unref = count_references
  static const struct v3_component_handler HANDLER = {UNCOUNTED,
                                                      .query_interface = query_handler,
                                                      .begin_edit = begin_edit,
                                                      .perform_edit = perform_edit,
                                                      .end_edit = end_edit,
                                                      .restart_component = restart};
  static const struct v3_component_handler2 HANDLER2 = {UNCOUNTED, .set_dirty = set_dirty};
  static const struct v3_plugin_frame FRAME = {UNCOUNTED, .query_interface = query_frame,
                                               .resize_view = resize_view};
  static const struct v3_run_loop RUN_LOOP = {UNCOUNTED, .register_timer = register_timer,
                                              .unregister_timer = unregister_timer};
  static const struct v3_event_list NOTES = {.get_event_count = count_notes, .get_event = get_note};
  Vst3* self = calloc(1, sizeof *self);
  if (!self) abort();
  self->handler = &HANDLER;
  self->handler2 = &HANDLER2;
  self->frame = &FRAME;
  self->run_loop = &RUN_LOOP;
  self->notes = &NOTES;
  start_changes(&self->in);
  start_changes(&self->out);
  return self;
}

static bool lists_tuning(struct v3_edit_controller** controller) {
  MlsaVst3Expressions** list = NULL;
  if (MLSA_CALL(controller, query_interface, MLSA_VST3_EXPRESSIONS_IID, (void**)&list) != V3_OK) {
    return false;
  }
  MlsaVst3ExpressionInfo info;
  const bool found = MLSA_CALL(list, count, 0, 0) == 1 &&
                     MLSA_CALL(list, describe, 0, 0, 0, &info) == V3_OK &&
                     info.type == TUNING_EXPRESSION;
  (*list)->unref(list);
  return found;
}

static Player* open_plugin(void* entry, int index) {
  struct v3_plugin_factory** factory = (__extension__(void* (*)(void)) entry)();
  Vst3* self = new_host();
  struct v3_class_info info;
  MLSA_CALL(factory, get_class_info, index, &info);
  for (size_t i = 0; i < sizeof info.class_id; ++i) {
    snprintf(self->base.plugin_id + 2 * i, 3, "%02X", info.class_id[i]);
  }
  MLSA_CALL(factory, create_instance, info.class_id, v3_component_iid, (void**)&self->component);
  MLSA_CALL(self->component, initialize, NULL);
  MLSA_CALL(self->component, query_interface, v3_audio_processor_iid, (void**)&self->processor);
  MLSA_CALL(self->component, query_interface, v3_edit_controller_iid, (void**)&self->controller);
  MLSA_CALL(self->controller, query_interface, v3_midi_mapping_iid, (void**)&self->mapping);
  MLSA_CALL(self->controller, set_component_handler, (struct v3_component_handler**)&self->handler);
  self->slides = lists_tuning(self->controller);
  for (int bus = 0; bus < 2; ++bus) vst3_activate_input(&self->base, bus, true);
  return &self->base;
}

static void close_plugin(Player* player) {
  Vst3* self = (Vst3*)player;
  MLSA_CALL(self->component, set_active, false);
  (*self->component)->terminate(self->component);
  (*self->mapping)->unref(self->mapping);
  (*self->controller)->unref(self->controller);
  (*self->processor)->unref(self->processor);
  if ((*self->component)->unref(self->component) != 0) abort();
  free(self);
}

static bool activate(Player* player, double rate_hz) {
  Vst3* self = (Vst3*)player;
  struct v3_process_setup setup = {V3_REALTIME, V3_SAMPLE_32, 8192, rate_hz};
  MLSA_CALL(self->component, set_active, false);
  if (MLSA_CALL(self->processor, setup_processing, &setup) != V3_OK) return false;
  MLSA_CALL(self->component, set_active, true);
  read_latency(self);
  return MLSA_CALL(self->processor, set_processing, true) == V3_OK;
}

static void stop(Player* player) {
  MLSA_CALL(((Vst3*)player)->processor, set_processing, false);
  MLSA_CALL(((Vst3*)player)->processor, set_processing, true);
}

void vst3_drop_handler(Player* player) {
  MLSA_CALL(((Vst3*)player)->controller, set_component_handler, NULL);
}

void vst3_activate_input(Player* player, int bus, bool active) {
  MLSA_CALL(((Vst3*)player)->component, activate_bus, V3_AUDIO, V3_INPUT, bus, active);
}

bool vst3_arrange(Player* player, const int* inputs, int input_count, int outputs) {
  struct v3_audio_processor** processor = ((Vst3*)player)->processor;
  v3_speaker_arrangement in[2] = {0};
  v3_speaker_arrangement out = (1U << (unsigned)outputs) - 1;
  for (int i = 0; i < input_count; ++i) in[i] = (1U << (unsigned)inputs[i]) - 1;
  if (MLSA_CALL(processor, set_bus_arrangements, in, input_count, &out, 1) != V3_OK) return false;
  v3_speaker_arrangement reported = 0;
  for (int i = 0; i < input_count; ++i) {
    MLSA_CALL(processor, get_bus_arrangement, V3_INPUT, i, &reported);
    if (reported != in[i]) return false;
  }
  return MLSA_CALL(processor, get_bus_arrangement, V3_OUTPUT, 0, &reported) == V3_OK &&
         reported == out;
}

// A step is two points: the old value one sample before the new.
static void queue_value(Vst3* self, const PlayerEvent* event) {
  const v3_param_id id = (v3_param_id)event->id;
  const Change* change = queue_for(&self->in, id);
  const int last = change->count - 1;
  if (!event->glides && event->time > (last < 0 ? 0 : change->times[last] + 1)) {
    add_change(&self->in, id, event->time - 1,
               last < 0 ? MLSA_CALL(self->controller, get_parameter_normalised, id)
                        : change->values[last]);
  }
  add_change(&self->in, id, event->time,
             MLSA_CALL(self->controller, plain_parameter_to_normalised, id, event->value));
}

// VST3 has no choke.
static struct v3_event event_of(MlsaNoteEvent note, int time) {
  const int16_t channel = (int16_t)note.channel;
  const int16_t key = (int16_t)note.key;
  struct v3_event event = {
      .sample_offset = time, .type = V3_EVENT_NOTE_OFF, .note_off = {channel, key, 0, note.id, 0}};
  if (note.action == MLSA_NOTE_ON) {
    event.type = V3_EVENT_NOTE_ON;
    event.note_on =
        (struct v3_event_note_on){channel, key, 100 * note.semitones, note.amount, 0, note.id};
  } else if (note.action == MLSA_NOTE_PRESSURE) {
    event.type = V3_EVENT_POLY_PRESSURE;
    event.poly_pressure = (struct v3_event_poly_pressure){channel, key, note.amount, note.id};
  } else if (note.action == MLSA_NOTE_SLIDE) {
    event.type = V3_EVENT_NOTE_EXP_VALUE;
    event.note_exp_value = (struct v3_event_note_expression_value){TUNING_EXPRESSION, note.id,
                                                                   0.5 + note.semitones / 240.0};
  }
  return event;
}

static void queue_event(Vst3* self, const PlayerEvent* event) {
  const uint8_t* midi = event->midi;
  const int16_t channel = (int16_t)(midi[0] % 16);
  MlsaNoteEvent note;
  if (event->id >= 0) {
    queue_value(self, event);
  } else if (player_note_of(event, &note)) {
    if (note.action == MLSA_NOTE_SLIDE && !self->slides) return;
    self->note_events[self->note_count++] = event_of(note, event->time);
  } else {
    v3_param_id id = 0;
    const bool bends = midi[0] >= 0xE0;
    const bool presses = !bends && midi[0] >= 0xD0;
    const int controller = presses ? PRESSURE : midi[1];
    if (MLSA_CALL(self->mapping, get_midi_controller_assignment, 0, channel,
                  (int16_t)(bends ? BEND : controller), &id) != V3_OK) {
      return;
    }
    add_change(&self->in, id, event->time,
               bends ? (midi[1] + 128 * midi[2]) / 16383.0 : midi[presses ? 1 : 2] / 127.0);
  }
}

static void process(Player* player, const PlayerBlock* block) {
  Vst3* self = (Vst3*)player;
  for (int i = 0; i < block->event_count; ++i) queue_event(self, &block->events[i]);
  float* main[] = {block->in, block->right ? block->right : block->in};
  float* sidechain[] = {block->sidechain, block->right ? block->right : block->sidechain};
  float* out[] = {block->out[0], block->out[1]};
  struct v3_audio_bus_buffers buses[3];
  struct v3_bus_info bus;
  int count = 0;
  for (; MLSA_CALL(self->component, get_bus_info, V3_AUDIO, V3_INPUT, count, &bus) == V3_OK;
       ++count) {
    buses[count] = (struct v3_audio_bus_buffers){
        bus.channel_count, .channel_buffers_32 = bus.bus_type == V3_AUX ? sidechain : main};
  }
  MLSA_CALL(self->component, get_bus_info, V3_AUDIO, V3_OUTPUT, 0, &bus);
  buses[count] = (struct v3_audio_bus_buffers){bus.channel_count, .channel_buffers_32 = out};
  struct v3_process_data data = {.nframes = block->count,
                                 .num_input_buses = count,
                                 .num_output_buses = 1,
                                 .inputs = buses,
                                 .outputs = buses + count,
                                 .input_params = (void*)&self->in,
                                 .output_params = (void*)&self->out,
                                 .input_events = (void*)&self->notes};
  MLSA_CALL(self->processor, process, &data);
  self->in.count = self->note_count = 0;
}

static void idle(Player* player) {
  Vst3* self = (Vst3*)player;
  for (const Change* change = self->out.at; change < self->out.at + self->out.count; ++change) {
    MLSA_CALL(self->controller, set_parameter_normalised, change->id,
              change->values[change->count - 1]);
  }
  self->out.count = 0;
  if (self->timer) (*self->timer)->on_timer(self->timer);
}

static double plain(Player* player, int id, double normalised) {
  return MLSA_CALL(((Vst3*)player)->controller, normalised_parameter_to_plain, (v3_param_id)id,
                   normalised);
}

static bool describe(Player* player, int place, PlayerParameter* parameter) {
  struct v3_param_info info;
  if (MLSA_CALL(((Vst3*)player)->controller, get_parameter_info, place, &info) != V3_OK) {
    return false;
  }
  const int id = (int)info.param_id;
  *parameter = (PlayerParameter){id,
                                 "",
                                 plain(player, id, 0),
                                 plain(player, id, 1),
                                 plain(player, id, info.default_normalised_value),
                                 (uint32_t)info.flags & V3_PARAM_IS_BYPASS};
  mlsa_vst3_narrow(info.title, parameter->name);
  return (uint32_t)info.flags & V3_PARAM_CAN_AUTOMATE;
}

static double get_value(Player* player, int id) {
  return plain(player, id,
               MLSA_CALL(((Vst3*)player)->controller, get_parameter_normalised, (v3_param_id)id));
}

static void print(Player* player, int id, double value, char* text) {
  struct v3_edit_controller** controller = ((Vst3*)player)->controller;
  v3_str_128 wide;
  MLSA_CALL(controller, get_parameter_string_for_value, (v3_param_id)id,
            MLSA_CALL(controller, plain_parameter_to_normalised, (v3_param_id)id, value), wide);
  mlsa_vst3_narrow(wide, text);
}

static bool read_text(Player* player, int id, const char* text, double* value) {
  v3_str_128 wide;
  mlsa_vst3_widen(text, wide);
  double normalised = 0;
  const v3_result result = MLSA_CALL(((Vst3*)player)->controller, get_parameter_value_for_string,
                                     (v3_param_id)id, wide, &normalised);
  *value = plain(player, id, normalised);
  return result == V3_OK;
}

typedef struct {
  const struct v3_bstream* stream;
  PlayerState* state;
} Stream;

static v3_result V3_API read_bytes(void* self, void* bytes, int32_t size, int32_t* count) {
  *count = player_transfer(((Stream*)self)->state, false, bytes, size);
  return V3_OK;
}

static v3_result V3_API write_bytes(void* self, void* bytes, int32_t size, int32_t* count) {
  *count = player_transfer(((Stream*)self)->state, true, bytes, size);
  return V3_OK;
}

static const struct v3_bstream STREAM = {.read = read_bytes, .write = write_bytes};

static bool save(Player* player, PlayerState* state) {
  Stream stream = {&STREAM, state};
  state->at = 0;
  return MLSA_CALL(((Vst3*)player)->component, get_state, (void*)&stream) == V3_OK;
}

static bool load(Player* player, PlayerState* state) {
  Stream stream = {&STREAM, state};
  state->at = 0;
  return MLSA_CALL(((Vst3*)player)->component, set_state, (void*)&stream) == V3_OK;
}

static int resize(Player* player, int width, int height) {
  struct v3_view_rect size = {0, 0, width, height};
  MLSA_CALL(((Vst3*)player)->view, check_size_constraint, &size);
  MLSA_CALL(((Vst3*)player)->view, on_size, &size);
  player->width = size.right;
  player->height = size.bottom;
  return player->width;
}

// It makes its window before it gives the scale, and so must be asked for the scaled size.
static bool show(Player* player, void* parent, float scale) {
  Vst3* self = (Vst3*)player;
  self->view = MLSA_CALL(self->controller, create_view, "editor");
  const struct v3_view_rect earlier = {0, 0, player->width, player->height};
  struct v3_view_rect size;
  MLSA_CALL(self->view, get_size, &size);
  player->width = size.right;
  player->height = size.bottom;
  MLSA_CALL(self->view, set_frame, (struct v3_plugin_frame**)&self->frame);
  struct v3_plugin_view_content_scale** scaling = NULL;
  MLSA_CALL(self->view, query_interface, v3_plugin_view_content_scale_iid, (void**)&scaling);
  MLSA_CALL(scaling, set_content_scale_factor, scale);
  (*scaling)->unref(scaling);
  if (earlier.right != 0) resize(player, earlier.right, earlier.bottom);
  return MLSA_CALL(self->view, attached, parent, V3_VIEW_PLATFORM_TYPE_NATIVE) == V3_OK;
}

// A view that is never freed keeps the component, which close_plugin notices.
static void hide(Player* player) {
  struct v3_plugin_view** view = ((Vst3*)player)->view;
  if (!view) return;
  ((Vst3*)player)->view = NULL;
  (*view)->removed(view);
  (*view)->unref(view);
}

bool vst3_press_key(Player* player, int code) {
  return MLSA_CALL(((Vst3*)player)->view, on_key_down, 0, (int16_t)code, 0) == V3_OK;
}

const Format VST3_FORMAT = {
    "vst3",   "GetPluginFactory", open_plugin, close_plugin, activate, stop, process, idle,
    describe, get_value,          print,       read_text,    save,     load, show,    resize,
    hide};
