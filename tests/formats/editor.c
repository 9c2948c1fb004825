// SPDX-License-Identifier: GPL-2.0-or-later
// The editor inside a VST3 or CLAP host's window.

#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/formats/stage.h"
#include "tests/formats/widget.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/shell.h"

typedef struct {
  const Stage* stage;
  Window parent;
  float scale;
  MlsaModel model;  ///< For the layout.
} Scene;

static void settle(const Scene* scene) {
  const Signal voice = vowel(150, 0.04, RATE);
  for (int i = 0; i < 3; ++i) {
    XSync(desk_display(), False);
    scene->stage->format->idle(scene->stage->player);
    stage_play(scene->stage, voice, voice, NULL, 0);
  }
}

static void close_scene(void* context) {
  const Scene* scene = context;
  scene->stage->format->hide(scene->stage->player);
  XDestroyWindow(desk_display(), scene->parent);
  XSync(desk_display(), False);
}

static Scene* open_scene(const Format* format, const char* plugin, float scale) {
  Display* display = desk_display();
  setenv("XDG_CONFIG_HOME", succeed("printf %%s \"$PWD\""), 1);
  Scene* scene = scratch(sizeof *scene);
  scene->stage = stage_open(format, plugin);
  scene->scale = scale;
  mlsa_model_init(&scene->model, &(MlsaLink){.plugin = scene->stage->plugin});
  scene->parent =
      XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 2400, 1500, 0, 0, 0);
  XMapWindow(display, scene->parent);
  XSync(display, False);
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  assert_true(format->show(scene->stage->player, (void*)scene->parent, scale));
  at_test_end(close_scene, scene);
  settle(scene);
  return scene;
}

static void click(const Scene* scene, MlsaBox box) {
  XWarpPointer(desk_display(), None, scene->parent, 0, 0, 0, 0,
               (int)(scene->scale * (box.x + box.width / 2)),
               (int)(scene->scale * (box.y + box.height / 2)));
  XTestFakeButtonEvent(desk_display(), Button1, True, CurrentTime);
  XTestFakeButtonEvent(desk_display(), Button1, False, CurrentTime);
  settle(scene);
}

static void tap(const Scene* scene, KeySym key) {
  XTestFakeKeyEvent(desk_display(), XKeysymToKeycode(desk_display(), key), True, CurrentTime);
  XTestFakeKeyEvent(desk_display(), XKeysymToKeycode(desk_display(), key), False, CurrentTime);
  settle(scene);
}

static int editor_width(const Scene* scene) {
  Window root = None;
  Window parent = None;
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(desk_display(), scene->parent, &root, &parent, &children, &count);
  assert_int_equal(count, 1);
  XWindowAttributes attributes;
  XGetWindowAttributes(desk_display(), children[0], &attributes);
  XFree(children);
  return attributes.width;
}

TEST(clicks_keys_and_presets_reach_the_host_as_gestures_at_the_hosts_scale) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    const Scene* scene = open_scene(*format, "voice", 2);
    const Stage* stage = scene->stage;
    const Player* player = stage->player;
    assert_int_equal(player->width, 2 * MLSA_WIDTH);
    const MlsaWidget gain = widget(&scene->model, MLSA_PORT_GAIN);
    click(scene, mlsa_widget_value_box(&gain));
    tap(scene, XK_7);
    tap(scene, XK_Return);
    assert_int_equal(player->last_edit.id, mlsa_plugin_index(stage->plugin, MLSA_PORT_GAIN));
    assert_near(player->last_edit.value, 7, 0);

    stage_set(stage, MLSA_PORT_ENABLED, 1);  // the editor must have seen this, to take it back
    settle(scene);
    click(scene, widget(&scene->model, MLSA_PORT_ENABLED).box);
    assert_near(player->last_edit.value, 0, 0);
    assert_int_equal(player->edits, 2);

    click(scene, widget(&scene->model, MLSA_OWN_NEXT).box);
    assert_near((*format)->value(stage->player, mlsa_plugin_index(stage->plugin, MLSA_PORT_MELODY)),
                MLSA_MELODY_MONOTONE, 0);  // Robot
    assert_int_equal(player->open_gestures, 0);
  }
}

TEST(the_host_resizes_the_editor_down_to_its_least_size) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    const Scene* scene = open_scene(*format, "vocoder-synth", 1);
    assert_int_equal((*format)->resize(scene->stage->player, 1300, 800), 1300);
    assert_int_equal(editor_width(scene), 1300);
    assert_int_equal((*format)->resize(scene->stage->player, 10, 10), MLSA_MIN_WIDTH);
    assert_int_equal(editor_width(scene), MLSA_MIN_WIDTH);
  }
}

TEST(a_file_that_is_picked_in_the_editor_loads_marks_the_project_and_is_saved) {
  enter_empty_folder();
  setenv("HOME", succeed("cp %s zz.wav; printf %%s \"$PWD\"", reading_path(1)), 1);
  FOR_EACH (format, FORMATS) {
    Scene* scene = open_scene(*format, "vocoder", 1);
    stage_set(scene->stage, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
    scene->model.values[MLSA_PORT_SOURCE] = MLSA_SOURCE_FILE;
    settle(scene);
    click(scene, widget(&scene->model, MLSA_PORT_FILE).box);
    tap(scene, XK_z);
    tap(scene, XK_Return);
    for (int tries = 0; tries < 300 && !scene->stage->player->dirty; ++tries) {
      usleep(100000);
      settle(scene);
    }
    assert_true(scene->stage->player->dirty);
    PlayerState state;
    (*format)->save(scene->stage->player, &state);
    assert_non_null(memmem(state.bytes, (size_t)state.size, "/zz.wav", 7));
  }
}
