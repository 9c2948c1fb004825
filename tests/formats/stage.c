// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/formats/stage.h"

#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/process.h"

enum { MAX_BLOCK = 8192, MAX_EVENTS = 4096 };

const Format* const FORMATS[FORMAT_COUNT] = {&CLAP_FORMAT, &VST3_FORMAT};

const char* format_binary(const char* name) {
  return text_of("%s/formats/%s/mlsa.%s", getenv("MLSA_BUILD"), name,
                 strcmp(name, "clap") == 0 ? "clap" : MLSA_BINARY_SUFFIX);
}

static void close_stage(void* context) {
  const Stage* stage = context;
  stage->format->close(stage->player);
}

Stage* stage_open(const Format* format, const char* plugin) {
  in_case("%s, %s", format->name, plugin);
  Stage* stage = scratch(sizeof *stage);
  stage->format = format;
  stage->plugin = mlsa_plugin_find(strchr(plugin, ':') ? plugin : text_of(MLSA_URI ":%s", plugin));
  stage->player = format->open(exported(format_binary(format->name), format->entry),
                               (int)(stage->plugin - MLSA_PLUGINS));
  at_test_end(close_stage, stage);
  assert_true(format->activate(stage->player, RATE));
  return stage;
}

PlayerEvent stage_change(const Stage* stage, int time, MlsaPortId id, double value) {
  return (PlayerEvent){time, mlsa_plugin_index(stage->plugin, id), .value = value};
}

void stage_run(const Stage* stage, Signal in, Signal voice, int block, const PlayerEvent* events,
               int event_count, Signal out) {
  static float right[MAX_BLOCK];
  static PlayerEvent due[MAX_EVENTS];
  const Signal main = mlsa_plugin_index(stage->plugin, MLSA_PORT_SIDECHAIN) < 0 ? voice : in;
  for (int at = 0, next = 0; at < out.count; at += block) {
    const int count = mlsa_min_int(block, out.count - at);
    int due_count = 0;
    for (; next < event_count && events[next].time < at + count; ++next) {
      due[due_count] = events[next];
      due[due_count++].time -= at;
    }
    stage->format->process(
        stage->player,
        &(PlayerBlock){
            main.x + at, voice.x + at, {out.x + at, right}, count, due, .event_count = due_count});
  }
}

Signal stage_play(const Stage* stage, Signal in, Signal voice, const PlayerEvent* events,
                  int event_count) {
  const Signal out = scale(voice, 0);
  stage_run(stage, in, voice, 256, events, event_count, out);
  return out;
}

void stage_set(const Stage* stage, MlsaPortId id, double value) {
  const PlayerEvent event = stage_change(stage, 0, id, value);
  stage->format->process(stage->player, &(PlayerBlock){.events = &event, .event_count = 1});
  stage->format->idle(stage->player);
}

PlayerState* stage_state_fixture(void) {
  enter_empty_folder();
  succeed("cp \"$MLSA_SOURCE/tests/fixtures/state-1/vowel.mgc\" 'v\u00F6wel.mgc'");
  size_t size = 0;
  const void* bytes =
      read_file(text_of("%s/tests/fixtures/format-state-1.bin", getenv("MLSA_SOURCE")), &size);
  PlayerState* state = scratch(sizeof *state);
  memcpy(state->bytes, bytes, size);
  state->size = (int)size;
  return state;
}
