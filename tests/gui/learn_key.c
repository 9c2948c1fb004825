// SPDX-License-Identifier: GPL-2.0-or-later
// Learn key, with the mouse in Voice's editor.

#include "gui/model/advice.h"
#include "gui/model/key_offer.h"
#include "gui/model/status.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/rig.h"
#include "tests/support/tunes.h"

// The desk's own model sees views but no clicks, so it is told of this one.
static void press_learn(Desk* desk) {
  mlsa_key_offer_toggle(&desk->model);
  desk_press(desk, MLSA_OWN_LEARN_KEY);
}

static bool is_listening(Desk* desk) {
  const MlsaBox button = desk_box(desk, MLSA_OWN_LEARN_KEY);
  return desk_ink(desk, button, mlsa_tint_colour(MLSA_TINT_CARRIER)).count > 500;
}

static int count_writes(const Desk* desk) {
  return desk->writes[MLSA_PORT_KEY] + desk->writes[MLSA_PORT_VOICE_SCALE] +
         desk->writes[MLSA_PORT_TUNING];
}

static void assert_tuning(const Desk* desk, int tonic, MlsaScaleKind scale, double a4_hz) {
  assert_near(desk->model.values[MLSA_PORT_KEY], tonic, 0);
  assert_near(desk->model.values[MLSA_PORT_VOICE_SCALE], scale, 0);
  assert_near(desk->model.values[MLSA_PORT_TUNING], a4_hz, 1);
}

// A saw at the pitch of each view, which is silent where there is none.
static Signal sound_of(Signal views) {
  const Signal hz = silence((double)views.count / views.rate_hz, RATE);
  for (int i = 0; i < hz.count; ++i) hz.x[i] = mlsa_max(views.x[i / (RATE / views.rate_hz)], 50);
  const Signal sound = harmonics(&hz, 1);
  for (int i = 0; i < hz.count; ++i) sound.x[i] = hz.x[i] > 50 ? sound.x[i] : 0;
  return sound;
}

TEST(the_offer_for_a_transposed_take_changes_nothing_until_a_click_that_is_undone_in_one_step) {
  MlsaHost* host = rig("voice", RATE, "pitch=2 scale=Chromatic");
  Desk* desk = desk_open_for(host);
  const Vocalist flat_in_e = {64 + 12 * log2(436.0 / 440), 0.4, 0, 1};
  const Signal take = join(sound_of(sung_pitch(&TUNES[6], flat_in_e)), silence(5, RATE));
  press_learn(desk);
  assert_true(is_listening(desk));
  assert_contains(mlsa_status(&desk->model), "Listening");
  desk_play(desk, host, take, take);
  assert_false(is_listening(desk));
  assert_true(desk_shows_advice(desk));
  assert_contains(mlsa_advice(&desk->model).title, "Pitch");
  assert_string_equal(mlsa_key_offer_label(&desk->model, 0).text, "F\u266F minor, A4 = 436 Hz");
  assert_int_equal(count_writes(desk), 0);
  desk_press(desk, MLSA_OWN_FIRST_KEY);
  assert_tuning(desk, 6, MLSA_SCALE_MINOR, 436);
  assert_false(desk_shows_advice(desk));
  desk_press(desk, MLSA_OWN_UNDO);
  assert_tuning(desk, 0, MLSA_SCALE_CHROMATIC, 440);
  assert_gestures_were_marked(desk);
}

static void show_pitch(Desk* desk, Signal hz) {
  MlsaView view = desk_quiet_view();
  for (int i = 0; i < hz.count; ++i) {
    view.pitch_hz = hz.x[i];
    desk_show(desk, &view);
  }
}

TEST(a_second_click_stops_it_and_each_try_starts_afresh) {
  Desk* desk = desk_open("voice", 1, 0);
  desk_automate(desk, MLSA_PORT_VOICE_SCALE, MLSA_SCALE_CHROMATIC);
  const Tune open = {"No third", false, "c---d-f-g---f-d-c---g---c---"};
  for (int tonic = 60; tonic <= 61; ++tonic) {
    press_learn(desk);
    show_pitch(desk, sung_pitch(&open, (Vocalist){.tonic = tonic}));
    press_learn(desk);
    assert_false(is_listening(desk));
  }
  assert_string_equal(mlsa_key_offer_label(&desk->model, 0).text, "C\u266F minor, A4 = 440 Hz");
  assert_string_equal(mlsa_key_offer_label(&desk->model, 1).text, "D\u266D major, A4 = 440 Hz");
  desk_press(desk, MLSA_OWN_SECOND_KEY);
  assert_tuning(desk, 1, MLSA_SCALE_MAJOR, 440);
}

TEST(speech_is_too_little_and_that_can_be_dismissed) {
  MlsaHost* host = rig("voice", RATE, "scale=Major");
  Desk* desk = desk_open_for(host);
  Signal talk = silence(5, RATE);
  for (int i = 0; i < READINGS; ++i) talk = join(speech(i, RATE), talk);
  press_learn(desk);
  desk_play(desk, host, talk, talk);
  assert_true(desk_shows_advice(desk));
  assert_contains(mlsa_advice(&desk->model).title, "too little");
  assert_null(mlsa_layout_find(&desk->layout, MLSA_OWN_FIRST_KEY));
  desk_press(desk, MLSA_OWN_DISMISS);
  assert_false(desk_shows_advice(desk));
  assert_int_equal(count_writes(desk), 0);
}
