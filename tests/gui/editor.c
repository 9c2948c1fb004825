// SPDX-License-Identifier: GPL-2.0-or-later
// The editor, used as a person and a host use it.

#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <malloc.h>
#include <stdlib.h>
#include <unistd.h>

#include "gui/drawing/axes.h"
#include "gui/model/preferences.h"
#include "tests/support/check.h"
#include "tests/support/desk.h"
#include "tests/support/reference.h"
#include "tests/support/shell.h"

static Desk* vocoder(void) {
  return desk_open("vocoder", 1, 0);
}

static Desk* vocoder_for_drawing(void) {
  Desk* desk = vocoder();
  desk_press(desk, MLSA_OWN_EXPERT);
  desk_press(desk, MLSA_OWN_DRAW);
  return desk;
}

static Ink filter_ink(Desk* desk, MlsaBox box) {
  return desk_ink(desk, box, mlsa_tint_colour(MLSA_TINT_FILTER));
}

TEST(a_knob_is_dragged_scrolled_and_reset_at_any_scale) {
  for (int scale = 1; scale <= 3; ++scale) {
    Desk* desk = desk_open("vocoder-stereo", (float)scale, 0);
    const float* depth = &desk->model.values[MLSA_PORT_DEPTH];
    assert_near(desk->layout.window.width, MLSA_WIDTH, 0);
    desk_drag(desk, MLSA_PORT_DEPTH, 40);
    assert_near(*depth, 140, 0.01);
    desk_key(desk, XK_Shift_L, true);
    desk_drag(desk, MLSA_PORT_DEPTH, -20);
    desk_key(desk, XK_Shift_L, false);
    assert_near(*depth, 138, 0.01);
    desk_click(desk, Button4);
    assert_near(*depth, 142, 0.01);
    for (int i = 0; i < 4; ++i) {
      XTestFakeButtonEvent(desk_display(), Button1, i % 2 == 0, CurrentTime);
    }
    desk_settle(desk);
    assert_near(*depth, 100, 0);
    assert_gestures_were_marked(desk);
    desk_close(desk);
  }
}

TEST(values_are_typed_and_alpha_also_in_semitones) {
  const struct {
    MlsaPortId id;
    const char* keys;
    float wanted;
  } cases[] = {{MLSA_PORT_GAIN, "-7,59\b\r", -7.5F},
               {MLSA_PORT_MIX, "20\x1B", 100},
               {MLSA_PORT_ORDER, "2\r", 8},
               {MLSA_PORT_GATE, "loud\r\x1B", -70},
               {MLSA_PORT_RELEASE, "0.1 s\r", 100},
               {MLSA_PORT_ATTACK, "3 s x\r\b\b\bms\r", 3},
               {MLSA_PORT_DEPTH, "\b70\r", 100},
               {MLSA_PORT_ALPHA, "0.42\r", 0.42F},
               {MLSA_PORT_ALPHA, "12 st\r", 0.27065F},
               {MLSA_PORT_ALPHA, "3\r", 0.49109F}};
  Desk* desk = vocoder();
  desk_press(desk, MLSA_OWN_EXPERT);
  FOR_EACH (one, cases) {
    in_case("%s", one->keys);
    usleep(400000 * (one->id == MLSA_PORT_ALPHA));  // or it would be a double click
    desk_click_on(desk, mlsa_widget_alpha_box(mlsa_layout_find(&desk->layout, (int)one->id)));
    desk_type(desk, one->keys);
    assert_near(desk->model.values[one->id], one->wanted, 1e-4);
  }
  assert_gestures_were_marked(desk);
}

TEST(the_formant_knob_turns_up_for_up_and_takes_semitones_under_their_reading) {
  Desk* desk = vocoder();
  desk_drag(desk, MLSA_PORT_ALPHA, 30);
  assert_below(desk->model.values[MLSA_PORT_ALPHA], 0.5);
  desk_point(desk, mlsa_widget_value_box(mlsa_layout_find(&desk->layout, MLSA_PORT_ALPHA)), 0.3F,
             0.5F);
  desk_click(desk, Button1);
  desk_type(desk, "0\r");
  assert_near(desk->model.values[MLSA_PORT_ALPHA], 0.554, 1e-4);
}

// At the least size, with settings under which every control is shown.
static Desk* open_with_everything(const MlsaPlugin* plugin) {
  Desk* desk = desk_open(strrchr(plugin->uri, ':') + 1, 1, 0);
  if (desk->model.values[MLSA_OWN_STAGE] == 0) desk_press(desk, MLSA_OWN_STAGE);
  if (mlsa_model_is_voice(&desk->model)) {
    desk_automate(desk, MLSA_PORT_ENGINE, MLSA_ENGINE_TRACT);
  } else {
    if (desk->model.values[MLSA_OWN_EXPERT] == 0) desk_press(desk, MLSA_OWN_EXPERT);
    desk_automate(desk, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE);
    desk_automate(desk, MLSA_PORT_CARRIER, MLSA_CARRIER_SYNTH);
    desk_automate(desk, MLSA_PORT_NOTES, MLSA_NOTES_VOICE);
  }
  desk_resize(desk, MLSA_MIN_WIDTH, MLSA_MIN_HEIGHT);
  return desk;
}

// The scale keyboard stands for the notes of Custom.
TEST(every_control_of_every_plugin_can_be_reached_and_every_number_typed) {
  FOR_EACH (plugin, MLSA_PLUGINS) {
    Desk* desk = open_with_everything(plugin);
    for (int id = 0; id < MLSA_PORT_C0; ++id) {
      const MlsaPort* port = &MLSA_PORTS[id];
      if (port->kind != MLSA_CONTROL_IN || !mlsa_model_has(&desk->model, (MlsaPortId)id) ||
          (id >= MLSA_PORT_NOTE_C && id <= MLSA_PORT_NOTE_B)) {
        continue;
      }
      in_case("%s, %s", plugin->name, port->symbol);
      const float before = desk->model.values[id];
      const bool up = before < port->maximum;
      const MlsaWidget widget = *mlsa_layout_find(&desk->layout, id);
      desk_point(desk, widget.box, up ? 0.97F : 0.03F, 0.3F);
      desk_click(desk, widget.kind == MLSA_SWITCH ? Button1 : Button5 - up);
      assert_above(fabsf(desk->model.values[id] - before), 1e-3);
      if (mlsa_widget_is_number(&widget)) {
        desk_click_on(desk, mlsa_widget_alpha_box(&widget));
        desk_type(desk, id == MLSA_PORT_ALPHA ? "-99\r" : text_of("%g\r", port->maximum));
        assert_near(desk->model.values[id], port->maximum, 0);
      }
      desk_automate(desk, (MlsaPortId)id, before);
    }
    assert_gestures_were_marked(desk);
    desk_close(desk);
  }
}

TEST(the_front_panel_hides_the_researchers_controls_until_a_switch_that_is_remembered) {
  const int hidden[] = {MLSA_PORT_ANALYSIS, MLSA_PORT_ORDER, MLSA_PORT_LITERAL_ALPHA, MLSA_OWN_PAGE,
                        MLSA_OWN_DRAW};
  Desk* desk = vocoder();
  FOR_EACH (control, hidden) assert_null(mlsa_layout_find(&desk->layout, *control));
  desk_press(desk, MLSA_OWN_EXPERT);
  desk_close(desk);
  desk = desk_open("vocoder-synth", 1, 0);
  desk_press(desk, MLSA_PORT_LITERAL_ALPHA);
  assert_near(desk->model.values[MLSA_PORT_LITERAL_ALPHA], 1, 0);
}

TEST(the_stages_controls_are_hidden_at_first_and_dimmed_where_they_cannot_help) {
  Desk* desk = vocoder();
  assert_null(mlsa_layout_find(&desk->layout, MLSA_PORT_CANCEL_FEEDBACK));
  assert_null(mlsa_layout_find(&desk->layout, MLSA_PORT_VIBRATO));
  desk_press(desk, MLSA_OWN_STAGE);
  const MlsaColour lit = mlsa_tint_colour(MLSA_TINT_SOURCE);
  const int legend_ink = desk_ink(desk, desk->layout.legend, lit).count;
  desk_press(desk, MLSA_PORT_CANCEL_FEEDBACK);
  assert_above(desk_ink(desk, desk_box(desk, MLSA_PORT_CANCEL_FEEDBACK), lit).count, 20);
  assert_above(desk_ink(desk, desk->layout.legend, lit).count, legend_ink + 20);
  desk_automate(desk, MLSA_PORT_CARRIER, MLSA_CARRIER_SYNTH);
  desk_automate(desk, MLSA_PORT_NOTES, MLSA_NOTES_VOICE);
  assert_below(desk_ink(desk, desk_box(desk, MLSA_PORT_CANCEL_FEEDBACK), lit).count, 0);
  assert_near(desk_ink(desk, desk->layout.legend, lit).count, legend_ink, 0);
}

TEST(the_settings_that_release_0_3_0_saved_still_load) {
  Desk* desk = desk_open("vocoder", 1, 0);
  setenv("XDG_CONFIG_HOME", text_of("%s/tests/fixtures/editor-conf-1", getenv("MLSA_SOURCE")), 1);
  mlsa_preferences_load(&desk->model);
  assert_near(desk->model.values[MLSA_OWN_ZOOM], 150, 0);
  assert_near(desk->model.values[MLSA_OWN_EXPERT], 1, 0);
}

TEST(the_editor_fits_a_laptop_and_zoom_is_remembered_and_stays_within_the_screen) {
  Desk* desk = desk_open("voice", 1, 0);
  assert_below(desk->layout.window.width, 1366);
  assert_below(desk->layout.window.height, 768 - 100);  // with the host's bars
  desk_choose(desk, MLSA_OWN_ZOOM, "200 %");
  assert_near(desk->layout.window.width, 2 * MLSA_WIDTH, 0);
  desk_close(desk);
  assert_near(vocoder()->layout.window.width, 2 * MLSA_WIDTH, 0);
  assert_between(2 * desk_open("vocoder", 2, 0)->layout.window.width, 2.5 * MLSA_WIDTH,
                 DisplayWidth(desk_display(), 0));
}

TEST(a_label_that_would_touch_the_one_before_is_left_out) {
  cairo_surface_t* canvas = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 200, 100);
  cairo_t* cr = cairo_create(canvas);
  const MlsaBox box = {0, 0, 200, 50};
  float taken_x[3] = {0};
  const float places[] = {0.2F, 0.3F, 0.6F};
  for (int i = 0; i < 3; ++i) {
    taken_x[i] = i > 0 ? taken_x[i - 1] : 0;
    mlsa_axis_label_below(cr, box, places[i], "100 Hz", &taken_x[i]);
  }
  cairo_destroy(cr);
  cairo_surface_destroy(canvas);
  assert_between(taken_x[1], taken_x[0], taken_x[0]);
  assert_above(taken_x[2], 120);
}

TEST(the_curve_follows_the_pointer_in_the_ports_and_on_the_screen) {
  Desk* desk = vocoder_for_drawing();
  desk_automate(desk, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF);
  const MlsaBox graph = desk->layout.graph;
  const float across = mlsa_axis_position(2000);
  desk_point(desk, graph, across, mlsa_axis_depth(0));
  desk_button(desk, Button1, true);
  desk_point(desk, graph, across, mlsa_axis_depth(24));
  desk_button(desk, Button1, false);
  const MlsaCepstrum frame = mlsa_model_frame(&desk->model);
  assert_near(to_db(cabs(exact_response(&frame, 2 * MLSA_PI * 2000 / RATE))), 24, 0.3);
  for (int hz = 3000; hz < 20000; hz += 250) {
    assert_near(to_db(cabs(exact_response(&frame, 2 * MLSA_PI * hz / RATE))), 0, 0.5);
  }

  MlsaBox above = graph;
  above.height *= mlsa_axis_depth(12);
  assert_near(filter_ink(desk, above).across, across, 0.01);
  desk_automate(desk, MLSA_PORT_ALPHA, 0.27065F);
  assert_near(filter_ink(desk, above).across, mlsa_axis_position(3930),
              0.01);  // nearly an octave up

  desk_click_on(desk, desk_box(desk, MLSA_OWN_RESET));
  assert_int_equal(filter_ink(desk, above).count, 0);
  assert_below(peak((Signal){desk->model.values + MLSA_PORT_C0, MLSA_FRAME_CONTROLS, 0}), 0);
  assert_gestures_were_marked(desk);
}

TEST(a_stroke_lands_where_it_was_drawn_at_any_speed_and_in_either_direction) {
  const float cases[][4] = {
      {500, 3000, 12, 1}, {3000, 500, 12, 60}, {500, 3000, -24, 60}, {8000, 200, -24, 3}};
  Desk* desk = vocoder_for_drawing();
  FOR_EACH (one, cases) {
    desk_press(desk, MLSA_OWN_RESET);
    desk_point(desk, desk->layout.graph, mlsa_axis_position((*one)[0]), mlsa_axis_depth(0));
    desk_button(desk, Button1, true);
    const float db = (*one)[2];
    const int moves = (int)(*one)[3];
    for (int i = 0; i <= moves; ++i) {
      const float across = mlsa_lerp(mlsa_axis_position((*one)[0]), mlsa_axis_position((*one)[1]),
                                     (float)i / (float)moves);
      desk_point(desk, desk->layout.graph, across, mlsa_axis_depth(db));
    }
    desk_button(desk, Button1, false);
    const MlsaCepstrum frame = mlsa_model_frame(&desk->model);
    for (int hz = 0; hz < 20000; hz += 50) {
      in_case("%g dB in %d moves, at %d Hz", db, moves, hz);
      const double level = to_db(cabs(exact_response(&frame, 2 * MLSA_PI * hz / RATE)));
      assert_between(level, -24 - 3, 12 + 3);
      if (((float)hz - (*one)[0]) * ((float)hz - (*one)[1]) <= 0) assert_near(level, db, 1.5);
    }
  }
}

TEST(a_drag_draws_only_in_draw_mode_and_a_click_never_does) {
  Desk* desk = vocoder();
  const Signal frame = {desk->model.values + MLSA_PORT_C0, MLSA_FRAME_CONTROLS, 0};
  const int steps[] = {MLSA_OWN_EXPERT, MLSA_OWN_DRAW};
  FOR_EACH (step, steps) {
    desk_point(desk, desk->layout.graph, 0.5F, 0.5F);
    desk_button(desk, Button1, true);
    desk_point(desk, desk->layout.graph, 0.5F, 0.1F);
    desk_button(desk, Button1, false);
    desk_press(desk, *step);
  }
  desk_point(desk, desk->layout.graph, 0.5F, 0.05F);
  desk_click(desk, Button1);
  assert_below(peak(frame), 0);

  desk_point(desk, desk->layout.graph, 0.7F, 0.05F);  // a click that slips by two pixels
  desk_button(desk, Button1, true);
  desk_point(desk, desk->layout.graph, 0.7F, 0.05F - 2 / desk->layout.graph.height);
  desk_button(desk, Button1, false);
  const MlsaCepstrum drawn = mlsa_model_frame(&desk->model);
  assert_between(to_db(cabs(exact_response(&drawn, mlsa_axis_omega(0.7F, RATE)))), 0.3, 1.5);
}

TEST(what_cannot_be_read_is_said_and_can_be_corrected) {
  Desk* desk = desk_open("voice", 1, 0);
  desk_click_on(desk, mlsa_widget_value_box(mlsa_layout_find(&desk->layout, MLSA_PORT_RETUNE)));
  desk_type(desk, "0.2 x\r");
  assert_above(desk_ink(desk, desk->layout.help, MLSA_COLOUR_WARNING).count, 50);
  desk_type(desk, "\bs\r");
  assert_int_equal(desk_ink(desk, desk->layout.help, MLSA_COLOUR_WARNING).count, 0);
  assert_near(desk->model.values[MLSA_PORT_RETUNE], 200, 1e-3);
}

TEST(bars_set_single_coefficients) {
  Desk* desk = vocoder_for_drawing();
  desk_point(desk, desk_box(desk, MLSA_OWN_PAGE), 0.9F, 0.5F);
  desk_click(desk, Button1);
  desk_point(desk, desk->layout.graph, 5.5F / 40, 0.75F);
  desk_button(desk, Button1, true);
  desk_point(desk, desk->layout.graph, 5.5F / 40, 0.5F);
  desk_button(desk, Button1, false);
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    assert_near(desk->model.values[MLSA_PORT_C0 + m], m == 5 ? 2 : 0, 0.05);
  }
  MlsaBox above = desk->layout.graph;
  above.height *= 0.45F;
  assert_near(filter_ink(desk, above).across, 5.5 / 40, 0.005);
}

TEST(capture_copies_the_sources_shape) {
  Desk* desk = vocoder_for_drawing();
  uint64_t seed = 1;
  MlsaView view = desk_quiet_view();
  view.source = (MlsaViewEnvelope){random_frame(&seed, 63, 0.554F, 4), 0.1F};
  desk_show(desk, &view);
  desk_click_on(desk, desk_box(desk, MLSA_OWN_CAPTURE));
  for (int m = 1; m < MLSA_FRAME_CONTROLS; ++m) {
    assert_near(desk->model.values[MLSA_PORT_C0 + m], view.source.shape.c[m], 0);
  }
  assert_gestures_were_marked(desk);
}

TEST(controls_follow_the_host_without_echo_and_dim_when_they_do_nothing) {
  Desk* desk = vocoder();
  const MlsaBox box = desk_box(desk, MLSA_PORT_DEPTH);
  const int half = filter_ink(desk, box).count;
  desk_automate(desk, MLSA_PORT_DEPTH, 200);
  assert_near((double)filter_ink(desk, box).count / half, 2, 0.2);
  desk_automate(desk, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF);
  assert_int_equal(filter_ink(desk, box).count, 0);
  assert_int_equal(desk->writes[MLSA_PORT_DEPTH] + desk->writes[MLSA_PORT_SOURCE], 0);
}

TEST(hovering_changes_the_help_line) {
  Desk* desk = vocoder();
  desk_point(desk, desk->layout.header, 0.5F, 0.5F);
  const Ink general = desk_ink(desk, desk->layout.help, MLSA_COLOUR_FAINT);
  desk_point(desk, desk_box(desk, MLSA_PORT_GAIN), 0.5F, 0.5F);
  assert_between(desk_ink(desk, desk->layout.help, MLSA_COLOUR_FAINT).count, 1,
                 general.count / 2.0);
}

TEST(it_redraws_only_on_change) {
  const uint32_t red = 0xFF0000;
  Desk* desk = vocoder();
  MlsaView view = desk_quiet_view();
  desk_show(desk, &view);
  desk_settle(desk);
  GC pen = XCreateGC(desk_display(), desk->window, GCForeground, &(XGCValues){.foreground = red});
  XFillRectangle(desk_display(), desk->window, pen, 200, 200, 10, 10);
  XFreeGC(desk_display(), pen);
  desk_show(desk, &view);
  desk_automate(desk, MLSA_PORT_DEPTH, 100);
  assert_int_equal(desk_ink(desk, desk->layout.graph, red).count, 100);
  view.filter.c[0] = 1;
  desk_show(desk, &view);
  assert_int_equal(desk_ink(desk, desk->layout.graph, red).count, 0);
}

TEST(malformed_messages_change_nothing) {
  Desk* desk = vocoder();
  const MlsaUris* uris = &desk->model.link.uris;
  const Ink before = filter_ink(desk, desk->layout.graph);
  MlsaView* views = scratch(4 * sizeof *views);
  for (int i = 0; i < 4; ++i) {
    views[i] = desk_quiet_view();
    views[i].filter.c[0] = 2;
  }
  views[1].filter.order = 1000;
  views[2].spectrum[7] = NAN;
  views[3].rate_hz = 0;
  for (int i = 1; i < 4; ++i) desk_show(desk, &views[i]);
  MlsaSetMessage message;
  mlsa_message_make_set(uris, &(MlsaSetting){.id = MLSA_PORT_FILE, .text = "/a"}, &message);
  message.value.value.size = 1U << 31U;
  for (uint32_t size = 0; size < 4 * sizeof *views; ++size) {
    if (size != sizeof *views) desk_send(desk, uris->view, views, size);
    desk_send(desk, uris->memory, views, size);
    if (size < 80) desk_send(desk, uris->atom_object, &message.object.body, size);
  }
  const LV2_Atom liar = {sizeof *views, uris->view};
  for (uint32_t index = 0; index < 200; ++index) {
    desk->descriptor->port_event(desk->handle, index, sizeof liar, uris->event_transfer, &liar);
  }
  assert_near(filter_ink(desk, desk->layout.graph).down, before.down, 0);
  desk_show(desk, &views[0]);
  assert_near(filter_ink(desk, desk->layout.graph).down, mlsa_axis_depth(2 * MLSA_DB_PER_NEPER),
              0.005);
}

TEST(two_editors_at_once_keep_apart) {
  Desk* first = vocoder();
  Desk* second = desk_open("vocoder-stereo", 1, 1400);
  desk_drag(second, MLSA_PORT_MIX, -20);
  desk_close(second);
  desk_drag(first, MLSA_PORT_GAIN, 50);
  assert_near(first->model.values[MLSA_PORT_GAIN], 12, 0.01);
  assert_near(second->model.values[MLSA_PORT_MIX], 90, 0.01);
  assert_int_equal(first->writes[MLSA_PORT_MIX] + second->writes[MLSA_PORT_GAIN], 0);
}

TEST(any_size_is_drawn_and_a_parent_destroyed_first_is_no_error) {
  Desk* desk = vocoder();
  const int sizes[][2] = {{1, 1}, {300, 700}, {1200, 40}, {1200, 760}};
  for (size_t i = 0; i < MLSA_COUNT(sizes); ++i) desk_resize(desk, sizes[i][0], sizes[i][1]);
  assert_near(filter_ink(desk, desk->layout.graph).down, mlsa_axis_depth(0), 0.005);
  XDestroyWindow(desk_display(), desk->parent);
  desk->parent = 0;
  XSync(desk_display(), False);
  const LV2UI_Idle_Interface* idle = desk->descriptor->extension_data(LV2_UI__idleInterface);
  assert_int_equal(idle->idle(desk->handle), 1);
}

TEST(fifty_openings_leak_nothing_and_each_starts_and_stops_the_views) {
  double bytes[2];
  for (int i = 0; i < 55; ++i) {
    Desk* desk = vocoder();
    assert_int_equal(desk->watching, 1);
    desk_close(desk);
    assert_int_equal(desk->watching, 0);
    const int files = (int)strtol(succeed("ls /proc/%d/fd | wc -l", getpid()), NULL, 10);
    assert_below(files, 12);
    free_scratch();
    bytes[i > 4] = (double)mallinfo2().uordblks;
  }
  assert_below(bytes[1] - bytes[0], 20000);
}
