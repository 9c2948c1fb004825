// SPDX-License-Identifier: GPL-2.0-or-later
// What singers come to Voice's editor for: the pitch display, the scale and the harmonies.

#include "gui/drawing/piano.h"
#include "gui/drawing/pitch.h"
#include "gui/model/music.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/rig.h"

// The MIDI key at which a colour is drawn, on average.
static float key_of_ink(Desk* desk, uint32_t colour) {
  const MlsaKeyRange range = desk->model.trace.shown;
  const Ink ink = desk_ink(desk, desk->layout.graph, colour);
  assert_above(ink.count, 100);
  return mlsa_lerp(range.high, range.low, ink.down);
}

TEST(the_display_shows_the_voice_the_lead_a_harmony_and_a_held_key_at_their_pitches) {
  MlsaHost* host = rig("voice", RATE, "pitch=5 scale=Major harmony_1=2");
  Desk* desk = desk_open_for(host);
  const Signal sung = vowel(mlsa_key_to_hz(76.3F), 2, RATE);
  mlsa_host_send_midi(host, 0, 0x90, 72, 100);
  desk_play(desk, host, sung, sung);
  assert_near(key_of_ink(desk, mlsa_tint_colour(MLSA_TINT_SOURCE)), 76.3, 0.2);
  assert_near(key_of_ink(desk, mlsa_tint_colour(MLSA_TINT_CARRIER)), 81, 0.2);
  assert_near(key_of_ink(desk, mlsa_tint_colour(MLSA_TINT_HARMONY)), 84, 0.2);
  assert_near(key_of_ink(desk, mlsa_pitch_held_colour()), 72, 0.2);
}

TEST(the_gauge_leans_to_the_side_on_which_the_voice_is_off_its_note) {
  for (int cents = -30; cents <= 30; cents += 60) {
    MlsaHost* host = rig("voice", RATE, "scale=Chromatic");
    Desk* desk = desk_open_for(host);
    const Signal sung = vowel(mlsa_key_to_hz(57 + (float)cents / 100), 0.5, RATE);
    desk_play(desk, host, sung, sung);
    MlsaBox box = desk->layout.note;
    const MlsaBox gauge = {box.x, roundf(box.y + box.height / 2), box.width, 2};
    assert_near(desk_ink(desk, gauge, mlsa_tint_colour(MLSA_TINT_SOURCE)).across,
                0.5 + cents / 200.0, 0.03);
    desk_close(desk);
  }
}

TEST(the_axis_stands_still_through_a_tune_and_a_tracking_error) {
  MlsaTrace trace = mlsa_trace_start();
  const MlsaKeyRange start = trace.shown;
  for (int i = 0; i < 20 * MLSA_VIEWS_PER_SECOND; ++i) {
    const int key = i % 50 == 0 ? 90 : 55 + i / 15 * 5 % 13;
    mlsa_trace_add(&trace, &(MlsaView){.pitch_hz = mlsa_key_to_hz((float)key)});
    assert_near(trace.shown.low, start.low, 1e-3);
    assert_near(trace.shown.high, start.high, 1e-3);
  }
}

TEST(a_preset_keeps_the_key_and_the_scale_that_the_user_chose) {
  Desk* desk = desk_open("voice", 1, 0);
  const float* values = desk->model.values;
  desk_choose(desk, MLSA_OWN_PRESET, "Gentle tuning");
  desk_choose(desk, MLSA_OWN_PRESET, "Thirds");
  assert_near(values[MLSA_PORT_VOICE_SCALE], MLSA_SCALE_MAJOR, 0);
  desk_choose(desk, MLSA_PORT_VOICE_SCALE, "Minor");
  desk_choose(desk, MLSA_PORT_KEY, "F\u266F");
  const char* const presets[] = {"Trio", "Robot", "Gentle tuning"};
  for (int i = 0; i < 3; ++i) {
    desk_choose(desk, MLSA_OWN_PRESET, presets[i]);
    assert_near(values[MLSA_PORT_KEY], 6, 0);
    assert_near(values[MLSA_PORT_VOICE_SCALE], i == 1 ? MLSA_SCALE_OFF : MLSA_SCALE_MINOR, 0);
  }
  desk_choose(desk, MLSA_PORT_VOICE_SCALE, "Chromatic");
  desk_choose(desk, MLSA_OWN_PRESET, "Trio");
  assert_near(values[MLSA_PORT_VOICE_SCALE], MLSA_SCALE_MAJOR, 0);
}

TEST(a_click_on_the_scale_keyboard_changes_one_note_and_is_undone_in_one_step) {
  Desk* desk = desk_open_for(rig("voice", RATE, "scale=Major key=G"));
  const MlsaWidget piano = *mlsa_layout_find(&desk->layout, MLSA_OWN_SCALE_KEYS);
  const MlsaScale g_major = mlsa_music_scale(&desk->model);
  desk_click_on(desk, mlsa_piano_key_box(&piano, 10));
  assert_near(desk->model.values[MLSA_PORT_VOICE_SCALE], MLSA_SCALE_CUSTOM, 0);
  desk_point(desk, mlsa_piano_key_box(&piano, 0), 0.3F, 0.9F);
  desk_click(desk, Button1);
  for (int note = 0; note < 12; ++note) {
    assert_int_equal(desk->model.values[MLSA_PORT_NOTE_C + note] > 0, "001010110111"[note] == '1');
  }
  for (int i = 0; i < 2; ++i) desk_press(desk, MLSA_OWN_UNDO);
  assert_int_equal(mlsa_music_scale(&desk->model), g_major);
  assert_gestures_were_marked(desk);
}

static MlsaModel* voice_in(MlsaScaleKind scale, int tonic) {
  MlsaModel* model = scratch(sizeof *model);
  mlsa_model_init(model, &(MlsaLink){.plugin = mlsa_plugin_find(MLSA_URI ":voice")});
  model->values[MLSA_PORT_VOICE_SCALE] = (float)scale;
  model->values[MLSA_PORT_KEY] = (float)tonic;
  return model;
}

TEST(notes_are_spelt_as_their_key_has_them) {
  const struct {
    MlsaScaleKind scale;
    int tonic, key;
    const char* name;
  } cases[] = {
      {MLSA_SCALE_MAJOR, 5, 70, "B\u266D4"},          {MLSA_SCALE_MAJOR, 11, 70, "A\u266F4"},
      {MLSA_SCALE_MAJOR, 1, 61, "D\u266D4"},          {MLSA_SCALE_MINOR, 1, 61, "C\u266F4"},
      {MLSA_SCALE_MINOR, 3, 54, "G\u266D3"},          {MLSA_SCALE_MAJOR, 6, 54, "F\u266F3"},
      {MLSA_SCALE_HARMONIC_MINOR, 2, 61, "C\u266F4"}, {MLSA_SCALE_DORIAN, 0, 63, "E\u266D4"},
  };
  FOR_EACH (c, cases) {
    assert_string_equal(mlsa_music_key_label(voice_in(c->scale, c->tonic), c->key).text, c->name);
  }
}

TEST(a_harmony_is_named_by_its_interval_in_the_scale) {
  assert_string_equal(mlsa_music_interval_label(voice_in(MLSA_SCALE_OFF, 0), 7).text,
                      "Fifth above");
  assert_string_equal(mlsa_music_interval_label(voice_in(MLSA_SCALE_BLUES, 0), -6).text,
                      "Octave below");
  assert_string_equal(mlsa_music_interval_label(voice_in(MLSA_SCALE_BLUES, 0), 2).text,
                      "2 notes above");
  Desk* desk = desk_open_for(rig("voice-stereo", RATE, "scale=Minor"));
  desk_choose(desk, MLSA_PORT_HARMONY_1, "Third above");
  desk_choose(desk, MLSA_PORT_HARMONY_2, "Fourth below");
  assert_near(desk->model.values[MLSA_PORT_HARMONY_1], 2, 0);
  assert_near(desk->model.values[MLSA_PORT_HARMONY_2], -3, 0);
}

TEST(tuning_on_another_engine_offers_natural_which_has_no_controls_of_its_own) {
  Desk* desk = desk_open("voice", 1, 0);
  assert_null(mlsa_layout_find(&desk->layout, MLSA_OWN_USE_NATURAL));
  assert_null(mlsa_layout_find(&desk->layout, MLSA_PORT_NASALITY));
  desk_choose(desk, MLSA_PORT_VOICE_SCALE, "Major");
  desk_press(desk, MLSA_OWN_USE_NATURAL);
  assert_near(desk->model.values[MLSA_PORT_ENGINE], MLSA_ENGINE_NATURAL, 0);
  assert_null(mlsa_layout_find(&desk->layout, MLSA_PORT_BREATH));
  assert_null(mlsa_layout_find(&desk->layout, MLSA_OWN_USE_NATURAL));
}

TEST(the_display_shades_what_lies_outside_the_range_and_stage_shows_the_gate) {
  Desk* desk = desk_open("voice", 1, 0);
  const MlsaColour shade = mlsa_blend(MLSA_COLOUR_WELL, mlsa_tint_colour(MLSA_TINT_SOURCE), 0.12F);
  const int before = desk_ink(desk, desk->layout.graph, shade).count;
  desk_automate(desk, MLSA_PORT_LOWEST, 57);
  const Ink ink = desk_ink(desk, desk->layout.graph, shade);
  assert_above(ink.count, before + 10000);
  assert_null(mlsa_layout_find(&desk->layout, MLSA_OWN_LEARN));
  desk_press(desk, MLSA_OWN_STAGE);
  desk_press(desk, MLSA_OWN_LEARN);
  MlsaView room = desk_quiet_view();
  room.source_rms = mlsa_db_to_gain(-50.5F);
  for (int i = 0; i < 3 * MLSA_VIEWS_PER_SECOND; ++i) desk_show(desk, &room);
  assert_near(desk->model.values[MLSA_PORT_GATE], -47, 0);
}
