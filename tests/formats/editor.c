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
  bool rests;       ///< The host does not process.
  MlsaModel model;  ///< For the layout.
} Scene;

static void settle(const Scene* scene) {
  const Signal voice = vowel(150, 0.04, RATE);
  for (int i = 0; i < 3; ++i) {
    XSync(desk_display(), False);
    scene->stage->format->idle(scene->stage->player);
    if (!scene->rests) stage_play(scene->stage, voice, voice, NULL, 0);
  }
}

static void close_scene(void* context) {
  const Scene* scene = context;
  scene->stage->format->hide(scene->stage->player);
  XDestroyWindow(desk_display(), scene->parent);
  XSync(desk_display(), False);
}

// The editor is not shown yet.
static Scene* new_scene(const Format* format, const char* plugin, float scale) {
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
  at_test_end(close_scene, scene);
  return scene;
}

static void* parent_of(const Scene* scene) {
  return (void*)scene->parent;  // NOLINT(performance-no-int-to-ptr)
}

static Scene* show(Scene* scene) {
  assert_true(scene->stage->format->show(scene->stage->player, parent_of(scene), scene->scale));
  settle(scene);
  return scene;
}

static Scene* open_scene(const Format* format, const char* plugin, float scale) {
  return show(new_scene(format, plugin, scale));
}

static void point(const Scene* scene, MlsaBox box) {
  XWarpPointer(desk_display(), None, scene->parent, 0, 0, 0, 0,
               (int)(scene->scale * (box.x + box.width / 2)),
               (int)(scene->scale * (box.y + box.height / 2)));
}

static void click(const Scene* scene, MlsaBox box) {
  point(scene, box);
  XTestFakeButtonEvent(desk_display(), Button1, True, CurrentTime);
  XTestFakeButtonEvent(desk_display(), Button1, False, CurrentTime);
  settle(scene);
}

static void tap(const Scene* scene, KeySym key) {
  XTestFakeKeyEvent(desk_display(), XKeysymToKeycode(desk_display(), key), True, CurrentTime);
  XTestFakeKeyEvent(desk_display(), XKeysymToKeycode(desk_display(), key), False, CurrentTime);
  settle(scene);
}

// 0 if it is closed.
static int editor_width(const Scene* scene) {
  Window root = None;
  Window parent = None;
  Window* children = NULL;
  unsigned count = 0;
  XQueryTree(desk_display(), scene->parent, &root, &parent, &children, &count);
  if (count == 0) return 0;
  assert_int_equal(count, 1);
  XWindowAttributes attributes;
  XGetWindowAttributes(desk_display(), children[0], &attributes);
  XFree(children);
  return attributes.width;
}

static void save_zoom(int percent) {
  succeed("mkdir -p mlsa-lv2; echo 'zoom = %d' >mlsa-lv2/editor.conf", percent);
}

static void choose_zoom(const Scene* scene, const char* label) {
  click(scene, widget(&scene->model, MLSA_OWN_ZOOM).box);
  click(scene, menu_item(&scene->model, MLSA_OWN_ZOOM, label));
}

static void assert_both_widths(const Scene* scene, int width) {
  assert_int_equal(scene->stage->player->width, width);
  assert_int_equal(editor_width(scene), width);
}

static void pick_file(Scene* scene) {
  stage_set(scene->stage, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
  scene->model.values[MLSA_PORT_SOURCE] = MLSA_SOURCE_FILE;
  settle(scene);
  click(scene, widget(&scene->model, MLSA_PORT_FILE).box);
  tap(scene, XK_z);
  tap(scene, XK_Return);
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

TEST(the_hosts_window_follows_zoom) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    save_zoom(100);
    const Scene* scene = open_scene(*format, "voice", 1);
    choose_zoom(scene, "150 %");
    assert_both_widths(scene, MLSA_WIDTH * 3 / 2);
  }
}

TEST(the_size_that_the_host_reads_before_opening_has_the_zoom_in_it) {
  enter_empty_folder();
  save_zoom(150);
  FOR_EACH (format, FORMATS) {
    Scene* scene = new_scene(*format, "voice", 1);
    scene->stage->player->max_width = 1;  // so that no later request can correct it
    assert_both_widths(show(scene), MLSA_WIDTH * 3 / 2);
  }
}

TEST(zoom_and_the_hosts_scale_multiply_as_far_as_the_screen_has_room) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    save_zoom(125);
    assert_both_widths(open_scene(*format, "voice", 2), MLSA_WIDTH * 5 / 2);
    save_zoom(200);
    const Scene* scene = open_scene(*format, "voice", 2);
    assert_between(editor_width(scene), 2.5 * MLSA_WIDTH, DisplayWidth(desk_display(), 0));
    assert_both_widths(scene, editor_width(scene));
  }
}

TEST(a_size_that_the_host_gives_before_opening_is_kept) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    Scene* scene = new_scene(*format, "voice", 1);
    player_take_size(scene->stage->player, 1300, 800);
    assert_both_widths(show(scene), 1300);
  }
}

TEST(if_a_vst3_host_gives_a_scale_but_refuses_its_size_the_editor_opens_at_the_old_size) {
  enter_empty_folder();
  Scene* scene = new_scene(&VST3_FORMAT, "voice", 2);
  scene->stage->player->max_width = MLSA_WIDTH;
  assert_both_widths(show(scene), MLSA_WIDTH);
}

TEST(if_the_host_refuses_a_size_the_editor_fits_the_old_one_and_its_zoom_menu_still_works) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    save_zoom(100);
    Scene* scene = open_scene(*format, "voice", 1);
    scene->stage->player->max_width = MLSA_WIDTH;
    choose_zoom(scene, "200 %");
    assert_both_widths(scene, MLSA_WIDTH);

    scene->scale = (float)MLSA_WIDTH / MLSA_MIN_WIDTH;
    MlsaLayout narrowest;
    mlsa_layout(&narrowest, &scene->model, MLSA_MIN_WIDTH, MLSA_HEIGHT / scene->scale);
    click(scene, mlsa_layout_find(&narrowest, MLSA_OWN_ZOOM)->box);
    for (int i = 0; i < 4; ++i) tap(scene, XK_Up);
    tap(scene, XK_Return);
    assert_both_widths(scene, MLSA_WIDTH * 3 / 4);
  }
}

TEST(the_host_may_close_the_editor_while_it_is_asked_for_a_size_and_open_it_again) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    for (int reopens = 0; reopens <= 1; ++reopens) {
      save_zoom(100);
      const Scene* scene = open_scene(*format, "voice", 1);
      scene->stage->player->closes_in = PLAYER_RESIZE;
      scene->stage->player->reopens_in = reopens ? parent_of(scene) : NULL;
      scene->stage->player->width = 0;
      choose_zoom(scene, "150 %");
      assert_int_equal(editor_width(scene), reopens ? MLSA_WIDTH * 3 / 2 : 0);
    }
  }
}

TEST(the_host_may_close_the_editor_while_it_is_told_of_a_new_file) {
  enter_empty_folder();
  setenv("HOME", succeed("cp %s zz.wav; printf %%s \"$PWD\"", reading_path(1)), 1);
  FOR_EACH (format, FORMATS) {
    Scene* scene = open_scene(*format, "vocoder", 1);
    scene->stage->player->closes_in = PLAYER_MARK_DIRTY;
    pick_file(scene);
    assert_int_equal(editor_width(scene), 0);
  }
}

// VST3's virtual key codes, from pluginterfaces/base/keycodes.h.
enum { VST3_ENTER = 19, VST3_NUMPAD_0 = 24, VST3_SUBTRACT = 37, VST3_DECIMAL = 38 };

TEST(a_vst3_host_may_release_the_view_inside_an_edit_and_the_gesture_still_ends) {
  enter_empty_folder();
  for (int by_key = 0; by_key <= 1; ++by_key) {
    const Scene* scene = open_scene(&VST3_FORMAT, "voice", 1);
    Player* player = scene->stage->player;
    player->closes_in = PLAYER_EDIT;
    if (by_key) {
      const MlsaWidget gain = widget(&scene->model, MLSA_PORT_GAIN);
      click(scene, mlsa_widget_value_box(&gain));
      tap(scene, XK_7);
      vst3_press_key(player, VST3_ENTER);
    } else {
      click(scene, widget(&scene->model, MLSA_OWN_NEXT).box);  // a preset is many edits
    }
    assert_int_equal(editor_width(scene), 0);
    assert_int_equal(player->open_gestures, 0);
  }
}

TEST(a_value_can_be_typed_on_the_numeric_pad_in_vst3) {
  enter_empty_folder();
  const Scene* scene = open_scene(&VST3_FORMAT, "voice", 1);
  const MlsaWidget gain = widget(&scene->model, MLSA_PORT_GAIN);
  click(scene, mlsa_widget_value_box(&gain));
  const int codes[] = {VST3_SUBTRACT, VST3_NUMPAD_0 + 1, VST3_NUMPAD_0,
                       VST3_DECIMAL,  VST3_NUMPAD_0 + 9, VST3_ENTER};
  FOR_EACH (code, codes) assert_true(vst3_press_key(scene->stage->player, *code));
  assert_near(scene->stage->player->last_edit.value, -10.9, 1e-4);
}

static bool shows_advice(const Scene* scene) {
  MlsaLayout layout;
  mlsa_layout(&layout, &scene->model, MLSA_WIDTH, MLSA_HEIGHT);
  return window_shows_advice(scene->parent, scene->scale, layout.graph);
}

static void reopen(Scene* scene) {
  scene->stage->format->hide(scene->stage->player);
  show(scene);
}

TEST(a_picked_file_is_saved_marked_shown_and_loaded_though_the_host_does_not_process) {
  enter_empty_folder();
  setenv("HOME", succeed("cp %s zz.wav; printf %%s \"$PWD\"", reading_path(1)), 1);
  const Signal carrier = saw(110, 1, RATE);
  FOR_EACH (format, FORMATS) {
    Scene* scene = new_scene(*format, "vocoder", 1);
    scene->rests = true;
    stage_set(scene->stage, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
    scene->model.values[MLSA_PORT_SOURCE] = MLSA_SOURCE_FILE;
    assert_true(shows_advice(show(scene)));
    pick_file(scene);
    assert_true(scene->stage->player->dirty);
    PlayerState state;
    (*format)->save(scene->stage->player, &state);
    assert_non_null(memmem(state.bytes, (size_t)state.size, "/zz.wav", 7));

    for (int ms = 0; ms < 30000 && shows_advice(scene); ms += 10) {
      usleep(10000);
      settle(scene);
    }
    reopen(scene);
    assert_false(shows_advice(scene));
    assert_above(level_db(stage_play(scene->stage, carrier, carrier, NULL, 0)), -35);
  }
}

TEST(the_editor_says_when_the_rate_is_not_supported) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    const Scene* scene = open_scene(*format, "voice", 1);
    const double rates[] = {384000, 96000};
    FOR_EACH (rate, rates) {
      (*format)->activate(scene->stage->player, *rate);
      settle(scene);
      assert_int_equal(shows_advice(scene), *rate > MLSA_MAX_RATE_HZ);
    }
  }
}

static double value_of(const Scene* scene, MlsaPortId id) {
  const Stage* stage = scene->stage;
  return stage->format->value(stage->player, mlsa_plugin_index(stage->plugin, id));
}

TEST(undo_outlasts_the_editor_and_a_change_of_rate) {
  enter_empty_folder();
  FOR_EACH (format, FORMATS) {
    Scene* scene = open_scene(*format, "voice", 1);
    click(scene, widget(&scene->model, MLSA_OWN_NEXT).box);
    assert_near(value_of(scene, MLSA_PORT_MELODY), MLSA_MELODY_MONOTONE, 0);
    (*format)->hide(scene->stage->player);
    (*format)->activate(scene->stage->player, 96000);
    scene->rests = true;
    scene->model.undo.count = 1;
    click(show(scene), widget(&scene->model, MLSA_OWN_UNDO).box);
    assert_near(value_of(scene, MLSA_PORT_MELODY), MLSA_MELODY_FOLLOW, 0);
  }
}

TEST(a_clap_host_that_is_late_and_then_full_still_gets_the_last_edit_and_each_gestures_end) {
  enter_empty_folder();
  Scene* scene = open_scene(&CLAP_FORMAT, "voice", 1);
  Player* player = scene->stage->player;
  scene->rests = true;
  const MlsaWidget gain = widget(&scene->model, MLSA_PORT_GAIN);
  point(scene, gain.box);
  for (int i = 0; i < 1000; ++i) {
    XTestFakeButtonEvent(desk_display(), Button4 + (unsigned)i % 2, True, CurrentTime);
    XTestFakeButtonEvent(desk_display(), Button4 + (unsigned)i % 2, False, CurrentTime);
  }
  click(scene, mlsa_widget_value_box(&gain));
  tap(scene, XK_7);
  tap(scene, XK_Return);
  scene->rests = false;
  player->is_full = true;
  settle(scene);
  player->is_full = false;
  settle(scene);
  assert_near(player->last_edit.value, 7, 0);
  assert_above(player->edits, 1);
  assert_int_equal(player->open_gestures, 0);
}

TEST(a_clap_state_replaces_an_edit_that_the_host_has_not_yet_taken) {
  enter_empty_folder();
  Scene* scene = open_scene(&CLAP_FORMAT, "voice", 1);
  PlayerState state;
  CLAP_FORMAT.save(scene->stage->player, &state);
  scene->rests = true;
  click(scene, widget(&scene->model, MLSA_OWN_NEXT).box);
  assert_near(value_of(scene, MLSA_PORT_MELODY), MLSA_MELODY_MONOTONE, 0);
  CLAP_FORMAT.load(scene->stage->player, &state);
  scene->rests = false;
  settle(scene);
  assert_near(value_of(scene, MLSA_PORT_MELODY), MLSA_MELODY_FOLLOW, 0);
  assert_int_equal(scene->stage->player->open_gestures, 0);
}

TEST(the_small_keyboard_plays_a_note_until_its_key_is_let_go) {
  enter_empty_folder();
  const Signal voice = vowel(150, 0.5, RATE);
  FOR_EACH (format, FORMATS) {
    const Scene* scene = open_scene(*format, "vocoder-synth", 1);
    point(scene, widget(&scene->model, MLSA_PORT_ROOT).box);
    for (int down = 1; down >= 0; --down) {
      XTestFakeButtonEvent(desk_display(), Button1, down, CurrentTime);
      settle(scene);
      const Signal out = stage_play(scene->stage, voice, voice, NULL, 0);
      assert_int_equal(level_db(part(out, 0.3, 0.5)) > -60, down);
    }
  }
}
