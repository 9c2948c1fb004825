// SPDX-License-Identifier: GPL-2.0-or-later
// Whenever a plugin is silent, or lacks an input, its editor says why.

#include "gui/drawing/piano.h"
#include "gui/model/advice.h"
#include "gui/model/status.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/rig.h"

static Signal voice(void) {
  return vowel(150, 1.8, RATE);
}

static Signal nothing(void) {
  return silence(1.8, RATE);
}

static void assert_advises(Desk* desk, const char* words) {
  assert_above(desk_shows_advice(desk), 1);
  assert_contains(mlsa_advice(&desk->model).title, words);
}

static void assert_status(Desk* desk, const char* words) {
  assert_above(desk_ink(desk, desk->layout.legend, MLSA_COLOUR_TEXT).count, 10);
  assert_contains(mlsa_status(&desk->model), words);
}

TEST(advice_comes_back_after_undo_or_a_preset_that_needs_the_sidechain) {
  MlsaHost* host = rig("vocoder", RATE, "");
  Desk* desk = desk_open_for(host);
  desk_play(desk, host, voice(), nothing());
  for (int by_preset = 0; by_preset < 2; ++by_preset) {
    desk_press(desk, MLSA_OWN_ROBOT);
    desk_play(desk, host, voice(), nothing());
    assert_false(desk_shows_advice(desk));
    assert_null(mlsa_status(&desk->model));
    if (by_preset) {
      desk_choose(desk, MLSA_OWN_PRESET, "Vintage vocoder");
    } else {
      desk_press(desk, MLSA_OWN_UNDO);
    }
    assert_advises(desk, "only the main input");
  }
  desk_press(desk, MLSA_OWN_DISMISS);
  assert_status(desk, "sidechain");
}

TEST(a_missing_input_is_named_within_two_seconds) {
  const struct {
    const char* plugin;
    const char* settings;
    bool carrier, voice, keys;
    const char* words;
  } cases[] = {
      {"voice", "melody=MIDI mix=60", false, true, false, "MIDI"},
      {"voice-stereo", "scale=13", false, true, false, "MIDI"},
      {"voice", "melody=MIDI", false, false, true, "main input"},
      {"vocoder", "", false, true, false, "main input"},
      {"vocoder", "source=Input carrier=Synth", true, false, false, "MIDI"},
      {"vocoder-synth", "", false, true, false, "no keys"},
      {"vocoder-synth", "", false, false, true, "sidechain"},
  };
  FOR_EACH (c, cases) {
    in_case("%s %s", c->plugin, c->settings);
    MlsaHost* host = rig(c->plugin, RATE, c->settings);
    Desk* desk = desk_open_for(host);
    if (c->keys) mlsa_host_send_midi(host, 0, 0x90, 48, 100);
    desk_play(desk, host, c->carrier ? voice() : nothing(), c->voice ? voice() : nothing());
    assert_advises(desk, c->words);
    desk_close(desk);
  }
}

TEST(a_stopped_transport_gets_a_quiet_line_and_no_advice_also_in_a_reopened_editor) {
  FOR_EACH (plugin, MLSA_PLUGINS) {
    in_case("%s", plugin->name);
    MlsaHost* host = rig(plugin->uri, RATE, "");
    Desk* desk = desk_open_for(host);
    desk_play(desk, host, nothing(), nothing());
    assert_int_equal(desk_shows_advice(desk),
                     strcmp(plugin->family->symbol, "vocoder") == 0);  // the set-up
    mlsa_host_send_midi(host, 0, 0x90, 48, 100);
    desk_play(desk, host, saw(110, 0.3, RATE), part(voice(), 0, 0.3));
    mlsa_host_send_midi(host, 0, 0x80, 48, 0);
    for (int opening = 0; opening < 2; ++opening) {
      if (opening > 0) desk = desk_open_for(host);
      desk_play(desk, host, nothing(), nothing());
      assert_false(desk_shows_advice(desk));
      assert_status(desk, "Waiting");
      desk_close(desk);
    }
  }
}

TEST(a_setting_that_silences_the_plugin_is_named) {
  const char* const cases[][3] = {{"vocoder", "gate=-20", "gate"},
                                  {"vocoder", "freeze=on", "Freeze"},
                                  {"vocoder-synth", "enabled=off", "Bypassed"},
                                  {"voice", "lead=0", "Lead"}};
  FOR_EACH (c, cases) {
    in_case("%s", (*c)[1]);
    MlsaHost* host = rig((*c)[0], RATE, (*c)[1]);
    Desk* desk = desk_open_for(host);
    desk_play(desk, host, saw(110, 1.8, RATE),
              strstr((*c)[1], "freeze") ? nothing() : at_level(voice(), -35));
    assert_status(desk, (*c)[2]);
    desk_close(desk);
  }
}

TEST(the_small_keyboard_plays_while_a_key_is_held_in_midi_mode) {
  MlsaHost* host = rig("vocoder-synth", RATE, "detune=0");
  Desk* desk = desk_open_for(host);
  desk_point(desk, mlsa_piano_key_box(mlsa_layout_find(&desk->layout, MLSA_PORT_ROOT), 45), 0.5F,
             0.9F);
  desk_button(desk, Button1, true);
  const Signal out = desk_play(desk, host, nothing(), voice());
  assert_near(peak_hz(spectrum_of(part(out, 0.5, 1.5), 32768), 60, 160), 110, 2);
  desk_button(desk, Button1, false);
  assert_below(level_db(part(desk_play(desk, host, nothing(), voice()), 1, 1.5)), -90);
  assert_int_equal(desk->writes[MLSA_PORT_ROOT], 0);
}
