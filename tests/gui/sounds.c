// SPDX-License-Identifier: GPL-2.0-or-later
// Saved sounds, A/B, and browsing presets, with the mouse and the keys.

#include <X11/keysym.h>

#include "gui/model/presets.h"
#include "gui/model/typing.h"
#include "gui/panels/question_view.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

#define FOLDER "\"$XDG_CONFIG_HOME\"/mlsa-lv2/sounds/voice"
#define SAVE "Save\u2026"

static void type_value(Desk* desk, int control, const char* text) {
  desk_point(desk, desk_box(desk, control), 0.5F, 0.5F);
  desk_click(desk, Button3);
  desk_type(desk, text_of("%s\r", text));
}

static void save_as(Desk* desk, const char* name) {
  desk_choose(desk, MLSA_OWN_PRESET, SAVE);
  desk_type(desk, text_of("%s\r", name));
}

static void answer(Desk* desk, bool agrees) {
  const MlsaQuestionLayout layout = mlsa_question_layout(desk->layout.window);
  desk_click_on(desk, agrees ? layout.agree : layout.cancel);
}

static bool shows_problem(Desk* desk) {
  return desk_ink(desk, mlsa_question_layout(desk->layout.window).note, MLSA_COLOUR_WARNING).count >
         20;
}

static float value(const Desk* desk, MlsaPortId id) {
  return desk->model.values[id];
}

TEST(a_saved_sound_is_in_the_siblings_open_editor_with_its_key_and_without_the_room) {
  Desk* mono = desk_open("voice", 1, 0);
  Desk* stereo = desk_open("voice-stereo", 1, 1300);
  desk_automate(mono, MLSA_PORT_GATE, -40);
  desk_automate(mono, MLSA_PORT_KEY, 5);
  desk_automate(mono, MLSA_PORT_VOICE_SCALE, MLSA_SCALE_MINOR);
  type_value(mono, MLSA_PORT_PITCH, "7");
  save_as(mono, " ../my 'sound' ");
  desk_automate(stereo, MLSA_PORT_GAIN, 5);
  desk_choose(stereo, MLSA_OWN_PRESET, "../my 'sound'");
  assert_near(value(stereo, MLSA_PORT_PITCH), 7, 0);
  assert_near(value(stereo, MLSA_PORT_KEY), 5, 0);
  assert_near(value(stereo, MLSA_PORT_ENGINE), MLSA_ENGINE_MLSA, 0);
  assert_near(value(stereo, MLSA_PORT_GAIN), 0, 0);
  assert_int_equal(stereo->writes[MLSA_PORT_GATE], 0);
  assert_gestures_were_marked(stereo);
  desk_choose(stereo, MLSA_OWN_PRESET, "Hard tuning");
  assert_near(value(stereo, MLSA_PORT_VOICE_SCALE), MLSA_SCALE_MINOR, 0);
  for (int i = 0; i < 2; ++i) desk_press(stereo, MLSA_OWN_UNDO);
  assert_near(value(stereo, MLSA_PORT_GAIN), 5, 0);
}

TEST(overwriting_and_deleting_ask_first_and_renaming_takes_no_other_sounds_name) {
  Desk* desk = desk_open("voice", 1, 0);
  type_value(desk, MLSA_PORT_PITCH, "1");
  save_as(desk, "one");
  type_value(desk, MLSA_PORT_PITCH, "2");
  save_as(desk, "two");
  type_value(desk, MLSA_PORT_PITCH, "3");
  save_as(desk, "");  // its own name is offered
  answer(desk, false);
  answer(desk, false);
  assert_string_equal(succeed("grep -h pitch " FOLDER "/*"), "pitch = 1\npitch = 2\n");
  save_as(desk, "");
  answer(desk, true);
  assert_string_equal(succeed("grep -h pitch " FOLDER "/*"), "pitch = 1\npitch = 3\n");

  desk_choose(desk, MLSA_OWN_PRESET, "Rename\u2026");
  desk_type(desk, "one\r");
  assert_true(shows_problem(desk));
  desk_type(desk, " more\r");
  assert_string_equal(succeed("grep -h name " FOLDER "/*"), "name = one\nname = one more\n");

  desk_choose(desk, MLSA_OWN_PRESET, "Delete\u2026");
  desk_click(desk, Button3);
  assert_string_equal(succeed("ls " FOLDER), "one-1.preset\none-more-1.preset\n");
  desk_choose(desk, MLSA_OWN_PRESET, "Delete\u2026");
  answer(desk, true);
  assert_string_equal(succeed("ls " FOLDER), "one-1.preset\n");
  assert_near(value(desk, MLSA_PORT_PITCH), 3, 0);
  desk_choose(desk, MLSA_OWN_PRESET, "Delete\u2026");  // no sound is loaded now
  desk_type(desk, "\r\r");
  assert_string_equal(succeed("ls " FOLDER), "one-1.preset\n");
}

TEST(a_save_that_fails_says_so_and_can_be_tried_again) {
  Desk* desk = desk_open("voice", 1, 0);
  succeed("mkdir -p " FOLDER "; rmdir " FOLDER "; touch " FOLDER);
  save_as(desk, "kept");
  assert_true(shows_problem(desk));
  succeed("rm " FOLDER);
  answer(desk, true);
  assert_string_equal(succeed("ls " FOLDER), "kept-1.preset\n");
}

TEST(a_name_can_be_typed_and_sought_in_any_script_and_with_a_dead_key) {
  Display* display = desk_display();
  Desk* desk = desk_open("voice", 1, 0);
  KeySym symbols[] = {XK_Cyrillic_ya, 0x10058F0, XK_dead_diaeresis};
  enum { SPARE_CODE = 250 };
  XChangeKeyboardMapping(display, SPARE_CODE, 1, symbols, MLSA_COUNT(symbols));
  desk_choose(desk, MLSA_OWN_PRESET, SAVE);
  FOR_EACH (symbol, symbols) desk_tap(desk, *symbol);
  desk_type(desk, "e\r");
  assert_string_equal(succeed("grep -h name " FOLDER "/*"), "name = \u044F\u58F0\u00EB\n");

  succeed("printf 'name = \u044F\\npitch = 5' >" FOLDER "/other.preset");
  desk_choose(desk, MLSA_OWN_PRESET, "\u044F");
  desk_press(desk, MLSA_OWN_PRESET);
  for (int i = 0; i < 2; ++i) desk_tap(desk, symbols[i]);
  desk_tap(desk, XK_Return);
  assert_near(value(desk, MLSA_PORT_PITCH), 0, 0);
}

TEST(typing_moves_and_erases_by_whole_characters_and_stops_at_the_limit) {
  char text[8] = "a\u58F0b";
  int caret = -1;
  const MlsaEvent keys[] = {
      {.key = MLSA_KEY_RIGHT},     {.key = MLSA_KEY_LEFT}, {.text = "\u58F0"},
      {.key = MLSA_KEY_BACKSPACE}, {.text = "\u00EB"},     {.key = MLSA_KEY_HOME},
      {.key = MLSA_KEY_DELETE},    {.key = '\t'},          {.key = 'c'}};
  FOR_EACH (key, keys) mlsa_typing_edit(text, sizeof text, &caret, key);
  assert_string_equal(text, "c\u00EBb");
}

TEST(among_a_thousand_sounds_one_is_found_by_page_or_by_name_and_a_broken_one_can_be_deleted) {
  Desk* desk = desk_open("voice", 1, 0);
  succeed("mkdir -p " FOLDER "; cd " FOLDER
          "; for i in $(seq 1000); do echo \"retune = ${i}e-1\" "
          ">\"take $i.preset\"; done; echo 'retune = soon' >'take 2.preset'");
  desk_automate(desk, MLSA_PORT_GAIN, 1);  // or the menu would open at the sound in force
  desk_choose(desk, MLSA_OWN_PRESET, "take 1");
  desk_press(desk, MLSA_OWN_NEXT);
  assert_near(value(desk, MLSA_PORT_RETUNE), 0.3F, 0);

  desk_choose(desk, MLSA_OWN_PRESET, "More (1 of 84)");
  desk_click(desk, Button1);
  desk_click(desk, Button5);
  desk_tap(desk, XK_End);
  desk_tap(desk, XK_Return);
  assert_near(value(desk, MLSA_PORT_RETUNE), 4.8F, 0);

  desk_press(desk, MLSA_OWN_PRESET);
  desk_type(desk, "e 199\r");
  assert_near(value(desk, MLSA_PORT_RETUNE), 19.9F, 0);

  desk_press(desk, MLSA_OWN_PRESET);
  desk_type(desk, "e 2\r");
  assert_near(value(desk, MLSA_PORT_RETUNE), 19.9F, 0);
  desk_choose(desk, MLSA_OWN_PRESET, "Delete\u2026");
  answer(desk, true);
  assert_string_equal(succeed("ls " FOLDER "/take\\ [123].preset | wc -l"), "2\n");
}

TEST(a_b_keeps_two_settings_apart_from_the_room_and_undo_covers_a_switch_and_a_copy) {
  Desk* desk = desk_open("voice", 1, 0);
  type_value(desk, MLSA_PORT_PITCH, "1");
  desk_press(desk, MLSA_OWN_COMPARE);
  assert_near(value(desk, MLSA_PORT_PITCH), 1, 0);
  type_value(desk, MLSA_PORT_PITCH, "2");
  desk_automate(desk, MLSA_PORT_GATE, -40);
  desk_press(desk, MLSA_OWN_COMPARE);
  assert_near(value(desk, MLSA_PORT_PITCH), 1, 0);
  assert_near(value(desk, MLSA_PORT_GATE), -40, 0);
  desk_press(desk, MLSA_OWN_COPY);
  desk_press(desk, MLSA_OWN_COMPARE);
  assert_near(value(desk, MLSA_PORT_PITCH), 1, 0);

  const float undone[] = {1, 1, 2, 1, 1, 0};
  FOR_EACH (pitch, undone) {
    desk_press(desk, MLSA_OWN_UNDO);
    assert_near(value(desk, MLSA_PORT_PITCH), *pitch, 0);
  }
  const float redone[] = {1, 1, 2, 1, 1, 1};
  FOR_EACH (pitch, redone) {
    desk_press(desk, MLSA_OWN_REDO);
    assert_near(value(desk, MLSA_PORT_PITCH), *pitch, 0);
  }
  assert_gestures_were_marked(desk);
}

TEST(each_of_a_and_b_has_its_own_file_and_both_outlast_the_editor) {
  MlsaHost* host = rig("vocoder", RATE, "");
  Desk* desk = desk_open_for(host);
  const Signal quiet = silence(0.1, RATE);
  succeed("mkdir -p " FOLDER "/../vocoder; cd " FOLDER
          "/../vocoder; for n in 1 2; do "
          "printf 'source = File\\nfile = /%%s.wav\\ngain = %%s' $n $n >$n.preset; done");
  desk_choose(desk, MLSA_OWN_PRESET, "1");
  desk_press(desk, MLSA_OWN_COMPARE);
  desk_choose(desk, MLSA_OWN_PRESET, "2");
  assert_string_equal(desk->model.file, "/2.wav");
  desk_press(desk, MLSA_OWN_UNDO);
  assert_string_equal(desk->model.file, "/1.wav");
  desk_press(desk, MLSA_OWN_REDO);
  desk_play(desk, host, quiet, quiet);
  desk_close(desk);

  desk = desk_open_for(host);
  desk_play(desk, host, quiet, quiet);
  desk_press(desk, MLSA_OWN_COMPARE);
  assert_string_equal(desk->model.file, "/1.wav");
  assert_near(value(desk, MLSA_PORT_GAIN), 1, 0);
}

static void assert_file_loaded(Desk* desk, MlsaHost* host, bool loaded) {
  const Signal quiet = silence(0.1, RATE);
  desk_play(desk, host, quiet, quiet);
  assert_int_equal(desk->model.file_error[0] == '\0', loaded);
}

TEST(a_sound_whose_file_is_missing_keeps_its_path_and_spoils_no_other) {
  MlsaHost* host = rig("vocoder", RATE, "");
  Desk* desk = desk_open_for(host);
  succeed("mkdir -p " FOLDER "/../vocoder; cd " FOLDER
          "/../vocoder; cp \"$MLSA_SOURCE/tests/fixtures/state-1/vowel.mgc\" here.mgc; "
          "for n in here gone; do printf 'source = File\\ncarrier = Noise\\nfile_order = 20\\n"
          "file = %%s.mgc\\n' $n >$n.preset; done; echo gain = 1 >>gone.preset");
  desk_choose(desk, MLSA_OWN_PRESET, "here");
  assert_file_loaded(desk, host, true);
  desk_press(desk, MLSA_OWN_COMPARE);
  desk_choose(desk, MLSA_OWN_PRESET, "gone");
  assert_file_loaded(desk, host, false);
  save_as(desk, "");
  answer(desk, true);
  assert_contains(succeed("cat " FOLDER "/../vocoder/gone.preset"), "gone.mgc");
  const int ways_back[] = {MLSA_OWN_UNDO, MLSA_OWN_COMPARE};
  FOR_EACH (way, ways_back) {
    desk_press(desk, *way);
    assert_file_loaded(desk, host, true);
    desk_choose(desk, MLSA_OWN_PRESET, "gone");
    assert_file_loaded(desk, host, false);
  }

  desk_close(desk);
  desk = desk_open_for(host);
  assert_file_loaded(desk, host, false);
  desk_choose(desk, MLSA_OWN_PRESET, "here");
  assert_file_loaded(desk, host, true);
}

TEST(a_presets_timing_ends_with_it_and_the_users_own_outlasts_them_all) {
  Desk* desk = desk_open("voice", 1, 0);
  succeed("mkdir -p " FOLDER "; touch " FOLDER "/broken.preset");
  desk_choose(desk, MLSA_OWN_PRESET, "Live robot");
  desk_choose(desk, MLSA_OWN_PRESET, "broken");
  desk_press(desk, MLSA_OWN_NEXT);
  assert_near(value(desk, MLSA_PORT_VOICE_TIMING), MLSA_VOICE_STUDIO, 0);
  for (int own = MLSA_VOICE_STUDIO, round = 0; round < 2; own = MLSA_VOICE_LIVE, ++round) {
    desk_automate(desk, MLSA_PORT_VOICE_TIMING, (float)own);
    desk_choose(desk, MLSA_OWN_PRESET, "Live robot");
    desk_choose(desk, MLSA_OWN_PRESET, "Live, a tone down");
    desk_automate(desk, MLSA_PORT_GAIN, 3);
    assert_near(value(desk, MLSA_PORT_VOICE_TIMING), MLSA_VOICE_LIVE, 0);
    desk_press(desk, MLSA_OWN_NEXT);
    assert_near(value(desk, MLSA_PORT_VOICE_TIMING), own, 0);
  }
}

// Release 0.3.0 showed so many.
TEST(a_newcomer_sees_no_more_controls_than_before) {
  const int released[MLSA_PLUGIN_COUNT] = {27, 27, 26, 25, 31};
  FOR_EACH (plugin, MLSA_PLUGINS) {
    MlsaModel* model = scratch(sizeof *model);
    mlsa_model_init(model, &(MlsaLink){.plugin = plugin});
    MlsaLayout layout;
    mlsa_layout(&layout, model, MLSA_WIDTH, MLSA_HEIGHT);
    assert_below(layout.widget_count, released[plugin - MLSA_PLUGINS]);
  }
}
