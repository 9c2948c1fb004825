// SPDX-License-Identifier: GPL-2.0-or-later
// A new user's way from an inserted plugin to a sound: advice, presets, the keyboard and the gate.

#include <X11/keysym.h>

#include "cli/host/presets.h"
#include "gui/drawing/meters.h"
#include "gui/drawing/piano.h"
#include "gui/model/advice.h"
#include "gui/model/presets.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/instruments.h"
#include "tests/support/rig.h"

TEST(one_click_on_the_advice_makes_a_vocal_track_sound) {
  const Signal voice = part(speech(0, RATE), 0.2, 1.7);
  for (int button = MLSA_OWN_ROBOT; button <= MLSA_OWN_FORMANTS; ++button) {
    in_case("%s", mlsa_control(button)->name);
    Desk* desk = desk_open("vocoder", 1, 0);
    MlsaHost* host = rig("vocoder", RATE, "");
    mlsa_host_send_midi(host, 0, 0x90, 48, 100);
    assert_below(peak(desk_play(desk, host, voice, scale(voice, 0))), 0);
    assert_true(desk_shows_advice(desk));
    desk_press(desk, button);
    assert_near(level_db(desk_play(desk, host, voice, scale(voice, 0))), -23, 6);
    assert_false(desk_shows_advice(desk));
    assert_gestures_were_marked(desk);
    desk_close(desk);
  }
}

TEST(advice_takes_its_own_clicks_and_can_be_dismissed) {
  Desk* desk = desk_open("vocoder", 1, 0);
  desk_play(desk, rig("vocoder", RATE, ""), saw(110, 1.2, RATE), silence(1.2, RATE));
  desk_click_on(desk, desk->layout.advice_lines[0]);
  desk_press(desk, MLSA_OWN_WIRING);
  assert_true(desk_shows_advice(desk));
  desk_press(desk, MLSA_OWN_DISMISS);
  assert_false(desk_shows_advice(desk));
  for (int id = MLSA_PORT_ALPHA; id < MLSA_PORT_COUNT; ++id) assert_int_equal(desk->writes[id], 0);
}

TEST(advice_goes_when_the_voice_comes_and_stays_away_in_its_rests) {
  Desk* desk = desk_open("vocoder", 1, 0);
  MlsaHost* host = rig("vocoder", RATE, "");
  desk_play(desk, host, saw(110, 1.2, RATE), silence(1.2, RATE));
  assert_true(desk_shows_advice(desk));
  desk_play(desk, host, saw(110, 0.3, RATE), vowel(150, 0.3, RATE));
  assert_above(desk_ink(desk, desk->layout.meters, mlsa_tint_colour(MLSA_TINT_SOURCE)).count, 1000);
  desk_play(desk, host, saw(110, 4, RATE), silence(4, RATE));
  assert_false(desk_shows_advice(desk));
}

TEST(next_goes_through_every_preset_with_the_values_that_a_host_loads) {
  const char* const plugins[] = {"vocoder", "voice", "vocoder-synth"};
  FOR_EACH (plugin, plugins) {
    Desk* desk = desk_open(*plugin, 1, 0);
    MlsaHost* host = rig(*plugin, RATE, "");
    LilvNodes* presets = mlsa_presets_list(host);
    const int count = (int)lilv_nodes_size(presets);
    lilv_nodes_free(presets);
    assert_int_equal(mlsa_presets_count(&desk->model), count);
    const int first = mlsa_presets_current(&desk->model);
    for (int i = 1; i <= count; ++i) {
      desk_press(desk, MLSA_OWN_NEXT);
      MlsaError error;
      rig_set(host, mlsa_model_is_voice(&desk->model) ? "timing=Studio" : "timing=Live");
      assert_true(
          mlsa_preset_load(host, mlsa_presets_at(&desk->model, (first + i) % count)->slug, &error));
      for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
        if (!mlsa_port_is_in_presets(id) || !mlsa_model_has(&desk->model, id)) continue;
        assert_near(desk->model.values[id], rig_get(host, MLSA_PORTS[id].symbol), 1e-4);
      }
    }
    desk_close(desk);
  }
}

TEST(a_preset_and_a_chord_are_picked_from_menus_and_a_root_from_the_keyboard) {
  Desk* desk = desk_open("vocoder", 1, 0);
  desk_choose(desk, MLSA_OWN_PRESET, "Robot");
  desk_press(desk, MLSA_PORT_CHORD);
  desk_tap(desk, XK_Down);
  desk_tap(desk, XK_Down);
  desk_tap(desk, XK_Return);
  assert_near(desk->model.values[MLSA_PORT_CHORD], MLSA_CHORD_FIFTH, 0);
  const MlsaWidget* piano = mlsa_layout_find(&desk->layout, MLSA_PORT_ROOT);
  desk_click_on(desk, mlsa_piano_key_box(piano, 54));
  desk_play(desk, rig("vocoder", RATE, ""), vowel(150, 0.2, RATE), silence(0.2, RATE));
  for (int key = 49; key <= 66; ++key) {
    if (mlsa_piano_key_box(piano, key).height == piano->box.height) continue;  // under black ones
    const Ink ink =
        desk_ink(desk, mlsa_piano_key_box(piano, key), mlsa_tint_colour(MLSA_TINT_CARRIER));
    assert_int_equal(ink.count > 50, key == 54 || key == 61);
  }
}

TEST(learn_shuts_the_gate_on_the_room_and_the_mark_is_dragged) {
  Desk* desk = desk_open("vocoder", 1, 0);
  MlsaHost* host = rig("vocoder", RATE, "");
  const Signal room = at_level(resonate(noise(1, 2.3, RATE), 300, 600), -52);
  const Signal carrier = saw(110, 2.3, RATE);
  desk_press(desk, MLSA_OWN_LEARN);
  assert_above(level_db(desk_play(desk, host, carrier, room)), -60);
  assert_between(desk->model.values[MLSA_PORT_GATE], -50, -43);
  assert_below(level_db(part(desk_play(desk, host, carrier, room), 0.2, 2)), -90);

  const MlsaBox mark = mlsa_meters_gate_box(&desk->model, desk->layout.meters);
  desk_point(desk, mark, 0.5F, 0.5F);
  desk_button(desk, Button1, true);
  desk_point(desk, desk->layout.meters, 0.3F, 1.0F / 3);
  desk_button(desk, Button1, false);
  assert_near(desk->model.values[MLSA_PORT_GATE], -30, 0);
  assert_gestures_were_marked(desk);
}

TEST(learn_leaves_the_gate_alone_and_says_so_when_it_hears_a_voice) {
  const Signal words = part(speech(0, RATE), 0.2, 2.5);
  const Signal voices[] = {words, at_level(words, -45), at_level(vowel(220, 2.3, RATE), -18)};
  Desk* desk = desk_open("vocoder", 1, 0);
  FOR_EACH (voice, voices) {
    desk_press(desk, MLSA_OWN_LEARN);
    mlsa_learner_toggle(&desk->model.learner);  // the desk's copy sees views, but no clicks
    desk_play(desk, rig("vocoder", RATE, ""), saw(110, 2.2, RATE), *voice);
    assert_int_equal(desk->writes[MLSA_PORT_GATE], 0);
    assert_true(desk_shows_advice(desk));
    desk_press(desk, MLSA_OWN_DISMISS);
    assert_false(desk_shows_advice(desk));
  }
}

TEST(a_sign_shows_while_the_limiter_acts) {
  Desk* desk = desk_open("vocoder", 1, 0);
  MlsaHost* host = rig("vocoder", RATE, "");
  for (int gain = 24; gain >= 0; gain -= 24) {
    desk_automate(desk, MLSA_PORT_GAIN, (float)gain);
    desk_play(desk, host, saw(110, 1, RATE), vowel(150, 1, RATE));
    assert_int_equal(desk_ink(desk, desk->layout.display, MLSA_COLOUR_WARNING).count > 100,
                     gain > 0);
  }
}

TEST(a_dull_or_high_carrier_is_named_and_one_button_turns_up_both_cures) {
  const Signal voice = part(speech(0, RATE), 0.2, 2.7);
  const Signal chord = add(add(saw(261.63, 3, RATE), saw(329.63, 3, RATE)), saw(392, 3, RATE));
  const struct {
    Signal carrier;
    const char* word;
  } cases[] = {
      {saw(55, 3, RATE), NULL},          {chord, NULL},
      {noise(1, 3, RATE), NULL},         {saw(220, 3, RATE), NULL},
      {electric_piano_chords(), "dull"}, {pad(110, 3, RATE), "dull"},
      {saw(392, 3, RATE), "high"},       {high_lead(), "high"},
  };
  FOR_EACH (c, cases) {
    in_case("carrier %d", (int)(c - cases));
    Desk* desk = desk_open("vocoder", 1, 0);
    desk_play(desk, rig("vocoder", RATE, ""), part(c->carrier, 0, 2.5), voice);
    assert_between(desk_shows_advice(desk), c->word != NULL, c->word != NULL);
    if (c->word) {
      assert_contains(mlsa_advice(&desk->model).title, c->word);
      desk_press(desk, MLSA_OWN_CLARIFY);
      assert_near(desk->model.values[MLSA_PORT_ENRICH] + desk->model.values[MLSA_PORT_SUB], 200, 0);
      assert_false(desk_shows_advice(desk));
      desk_press(desk, MLSA_OWN_UNDO);
      assert_near(desk->model.values[MLSA_PORT_ENRICH] + desk->model.values[MLSA_PORT_SUB], 0, 0);
    }
    desk_close(desk);
  }
}
