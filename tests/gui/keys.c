// SPDX-License-Identifier: GPL-2.0-or-later
// Undo, the keys, and the keyboard's focus.

#include <X11/extensions/XTest.h>
#include <X11/keysym.h>

#include "gui/model/presets.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/rig.h"

static Signal controls(const Desk* desk) {
  return scale((Signal){(float*)desk->model.values, MLSA_PORT_COUNT, RATE}, 1);
}

static void start_typing(Desk* desk, int control) {
  desk_click_on(desk, mlsa_widget_value_box(mlsa_layout_find(&desk->layout, control)));
}

TEST(strokes_knobs_reset_and_presets_are_undone_and_redone_one_gesture_at_a_time) {
  enum { GESTURES = 5 };
  Desk* desk = desk_open("vocoder", 1, 0);
  desk_press(desk, MLSA_OWN_EXPERT);
  desk_press(desk, MLSA_OWN_DRAW);
  Signal states[GESTURES + 1] = {controls(desk)};
  desk_point(desk, desk->layout.graph, 0.3F, 0.3F);
  desk_button(desk, Button1, true);
  desk_point(desk, desk->layout.graph, 0.6F, 0.4F);
  desk_button(desk, Button1, false);
  states[1] = controls(desk);
  desk_drag(desk, MLSA_PORT_DEPTH, 30);
  states[2] = controls(desk);
  for (int i = 0; i < 3; ++i) desk_click(desk, Button5);
  states[3] = controls(desk);
  desk_click_on(desk, desk_box(desk, MLSA_OWN_RESET));
  states[4] = controls(desk);
  desk_click_on(desk, desk_box(desk, MLSA_OWN_NEXT));
  states[5] = controls(desk);
  for (int i = GESTURES - 1; i >= 0; --i) {
    assert_above(count_differences(controls(desk), states[i]), 1);
    desk_chord(desk, XK_Control_L, XK_z);
    assert_same_samples(controls(desk), states[i]);
  }
  desk_chord(desk, XK_Control_L, XK_y);
  for (int i = 2; i <= GESTURES; ++i) {
    desk_click_on(desk, desk_box(desk, MLSA_OWN_REDO));
    assert_same_samples(controls(desk), states[i]);
  }
  assert_gestures_were_marked(desk);
}

TEST(undo_never_takes_back_the_hosts_automation) {
  Desk* desk = desk_open("vocoder", 1, 0);
  desk_drag(desk, MLSA_PORT_GAIN, 20);
  desk_drag(desk, MLSA_PORT_DEPTH, 20);
  desk_automate(desk, MLSA_PORT_DEPTH, 50);
  desk_automate(desk, MLSA_PORT_MIX, 30);
  for (int i = 0; i < 3; ++i) desk_click_on(desk, desk_box(desk, MLSA_OWN_UNDO));
  assert_near(desk->model.values[MLSA_PORT_GAIN], 0, 0);
  assert_near(desk->model.values[MLSA_PORT_DEPTH], 50, 0);
  assert_near(desk->model.values[MLSA_PORT_MIX], 30, 0);
}

TEST(undo_and_an_edited_presets_name_outlast_the_editor) {
  MlsaHost* host = rig("voice", RATE, "");
  const Signal moment = silence(0.1, RATE);
  Desk* desk = desk_open_for(host);
  desk_choose(desk, MLSA_OWN_PRESET, "Octave up");
  desk_drag(desk, MLSA_PORT_GAIN, 25);
  desk_drag(desk, MLSA_PORT_MIX, -20);
  desk_press(desk, MLSA_OWN_UNDO);
  desk_point(desk, desk->layout.help, 0.5F, 0.5F);
  const Ink name = desk_ink(desk, desk_box(desk, MLSA_OWN_PRESET), MLSA_COLOUR_TEXT);
  desk_play(desk, host, moment, moment);
  desk_close(desk);

  desk = desk_open_for(host);
  desk_play(desk, host, moment, moment);
  assert_string_equal(mlsa_presets_at(&desk->model, mlsa_presets_current(&desk->model))->slug,
                      "octave-up");
  assert_int_equal(desk_ink(desk, desk_box(desk, MLSA_OWN_PRESET), MLSA_COLOUR_TEXT).count,
                   name.count);
  desk_press(desk, MLSA_OWN_REDO);
  assert_near(desk->model.values[MLSA_PORT_MIX], 90, 0.01);
  for (int i = 0; i < 3; ++i) desk_press(desk, MLSA_OWN_UNDO);
  assert_near(desk->model.values[MLSA_PORT_GAIN] + desk->model.values[MLSA_PORT_PITCH], 0, 0);
}

TEST(tab_goes_on_arrows_turn_and_a_right_click_cancels) {
  Desk* desk = desk_open("vocoder", 1, 0);
  const float* values = desk->model.values;
  start_typing(desk, MLSA_PORT_DEPTH);
  desk_type(desk, "10");
  desk_tap(desk, XK_Left);
  desk_type(desk, "5\t40\r");
  assert_near(values[MLSA_PORT_DEPTH], 150, 0);
  desk_tap(desk, XK_Up);
  assert_near(values[MLSA_PORT_WHITEN], 42, 1e-3);
  desk_chord(desk, XK_Shift_L, XK_Tab);
  desk_tap(desk, XK_Down);
  assert_near(values[MLSA_PORT_DEPTH], 146, 1e-3);
  start_typing(desk, MLSA_PORT_MIX);
  desk_type(desk, "20");
  desk_click(desk, Button3);
  desk_type(desk, "\r");
  assert_near(values[MLSA_PORT_MIX], 100, 0);
}

static Window focus(void) {
  Window window = None;
  int revert_to = 0;
  XGetInputFocus(desk_display(), &window, &revert_to);
  return window;
}

// As GTK has it: a small window beside the editor's.
static Window give_focus_to_the_host(const Desk* desk) {
  const Window proxy = XCreateSimpleWindow(desk_display(), desk->parent, -1, -1, 1, 1, 0, 0, 0);
  XSelectInput(desk_display(), proxy, KeyPressMask | KeyReleaseMask);
  XMapWindow(desk_display(), proxy);
  XSetInputFocus(desk_display(), proxy, RevertToParent, CurrentTime);
  return proxy;
}

TEST(the_focus_goes_back_to_the_window_that_had_it_and_the_hosts_keys_reach_it) {
  Desk* desk = desk_open("vocoder", 1, 0);
  const Window proxy = give_focus_to_the_host(desk);
  start_typing(desk, MLSA_PORT_GAIN);
  assert_int_equal(focus(), desk->window);
  desk_type(desk, "3\r");
  assert_int_equal(focus(), proxy);

  desk_drag(desk, MLSA_PORT_DEPTH, 10);
  desk_tap(desk, XK_space);
  XEvent event;
  assert_true(XCheckWindowEvent(desk_display(), proxy, KeyPressMask, &event));
  assert_int_equal(XLookupKeysym(&event.xkey, 0), XK_space);
  assert_int_equal(focus(), proxy);

  desk_drag(desk, MLSA_PORT_MIX, -10);
  desk_point(desk, desk->layout.window, 1.1F, 0.5F);
  assert_int_equal(focus(), proxy);
}

TEST(a_key_that_is_up_before_its_press_is_handed_on_is_released_after_that) {
  Desk* desk = desk_open("vocoder", 1, 0);
  const Window proxy = give_focus_to_the_host(desk);
  desk_drag(desk, MLSA_PORT_DEPTH, 10);
  const KeyCode space = XKeysymToKeycode(desk_display(), XK_space);
  XTestFakeKeyEvent(desk_display(), space, True, CurrentTime);
  XSetInputFocus(desk_display(), proxy, RevertToParent, CurrentTime);
  XTestFakeKeyEvent(desk_display(), space, False, CurrentTime);
  desk_settle(desk);
  int types[4] = {0};
  int count = 0;
  for (XEvent event; count < 4 && XCheckWindowEvent(desk_display(), proxy,
                                                    KeyPressMask | KeyReleaseMask, &event);) {
    types[count++] = event.type;
  }
  assert_memory_equal(types, ((int[]){KeyRelease, KeyPress, KeyRelease, 0}), sizeof types);
}

// While the window around the editor has the focus, X gives the keys to what is under the pointer.
TEST(keys_reach_a_host_whose_focus_is_on_the_window_around_the_editor) {
  Desk* desk = desk_open("vocoder", 1, 0);
  XSelectInput(desk_display(), desk->parent, KeyPressMask);
  XSetInputFocus(desk_display(), desk->parent, RevertToParent, CurrentTime);
  start_typing(desk, MLSA_PORT_GAIN);
  desk_type(desk, "3\r");
  assert_int_equal(focus(), desk->parent);
  XEvent event;
  for (int presses = 0; presses < 2; ++presses) {
    desk_tap(desk, XK_space);
    assert_true(XCheckWindowEvent(desk_display(), desk->parent, KeyPressMask, &event));
  }

  // A host may offer its keys to the editor. They must not go round for ever.
  event.xkey.window = desk->window;
  XSendEvent(desk_display(), desk->window, False, KeyPressMask, &event);
  desk_settle(desk);
  assert_false(XCheckWindowEvent(desk_display(), desk->parent, KeyPressMask, &event));
}

TEST(it_is_no_error_if_that_window_has_gone) {
  Desk* desk = desk_open("vocoder", 1, 0);
  const Window proxy = give_focus_to_the_host(desk);
  start_typing(desk, MLSA_PORT_GAIN);
  XDestroyWindow(desk_display(), proxy);
  desk_type(desk, "3\r");
  assert_near(desk->model.values[MLSA_PORT_GAIN], 3, 0);
}
