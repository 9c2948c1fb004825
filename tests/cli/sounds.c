// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa presets` and `render --preset` with what users have saved.

#include <sndfile.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

#define SOUNDS "config/mlsa-lv2/sounds"

static void enter_home(void) {
  enter_empty_folder();
  setenv("XDG_CONFIG_HOME", succeed("printf %%s \"$PWD/config\""), 1);
  save("in.wav", part(speech(0, RATE), 0.3, 0.8), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed("mkdir -p " SOUNDS "; cp -r \"$MLSA_SOURCE\"/tests/fixtures/sounds-1/* " SOUNDS
          "; cp -r \"$MLSA_SOURCE/tests/fixtures/state-1\" config/mlsa-lv2");
}

static void assert_renders_as(const char* options, const char* wanted) {
  in_case("%s", options);
  assert_string_equal(succeed("mlsa render in.wav a.wav %s", options), "");
  succeed("mlsa render in.wav b.wav %s", wanted);
  assert_above(level_db(load("b.wav", 0)), -45);
  assert_same_samples(load("a.wav", 0), load("b.wav", 0));
}

TEST(a_sound_is_found_by_its_name_its_files_name_and_its_path) {
  enter_home();
  const char* const names[] = {"\"zo\u00EB's \\\"a/b\\\" \u58F0\"", "zo-s-a-b-1.preset",
                               SOUNDS "/voice/zo-s-a-b-1.preset"};
  FOR_EACH (name, names) {
    assert_renders_as(text_of("--plugin voice --preset %s", *name),
                      "--plugin voice --set alpha=0.49109 --set pitch=-3.5 --set scale=Custom "
                      "--set note_e=0 --set tuning=432 --set harmony_1=2 --set timing=Live");
  }
  assert_renders_as("--preset \"$MLSA_SOURCE/presets/vocoder/robot.preset\"", "--preset robot");
  assert_refused("render in.wav c.wav --preset " SOUNDS "/voice/*",
                 "for the plugin voice, not vocoder");
  assert_refused("render in.wav c.wav --preset none.preset", "cannot read none.preset");
}

TEST(a_sound_brings_its_file_and_says_if_that_is_missing) {
  enter_home();
  const char* wanted =
      "--frames config/mlsa-lv2/state-1/vowel.mgc -m 20 -a 0.42 --set carrier=Synth "
      "--set notes=Drone --set root=50 --set c1=0.25";
  assert_renders_as("--preset phrase", wanted);
  succeed("mv config/mlsa-lv2/state-1/vowel.mgc .");
  assert_refused("render in.wav c.wav --preset phrase", "vowel.mgc: No such file");
  succeed("mlsa render in.wav a.wav --preset phrase --set source=Input");
  succeed("mlsa render in.wav a.wav --preset phrase --frames vowel.mgc -m 20 -a 0.42");
  assert_same_samples(load("a.wav", 0), load("b.wav", 0));
}

TEST(a_factory_preset_keeps_its_name_and_a_warning_names_the_sound_behind_it) {
  enter_home();
  succeed("printf 'name = Robot\\npitch = 7\\nshimmer = 1' >" SOUNDS "/voice/mine.preset");
  assert_contains(succeed("mlsa render in.wav a.wav --plugin voice --preset robot"), "mine.preset");
  assert_contains(succeed("mlsa render in.wav b.wav --plugin voice --preset mine.preset"),
                  "line 3 (shimmer is unknown)");
  assert_above(difference_db(load("a.wav", 0), load("b.wav", 0)), -6);
}

TEST(the_list_has_the_sounds_as_text_and_a_broken_one_with_its_cause) {
  enter_home();
  succeed("printf 'name = \\033[2J\\npitch = high' >" SOUNDS "/voice/bad.preset");
  const char* list = succeed("mlsa presets --plugin voice-stereo");
  assert_contains(list, "zo-s-a-b-1.preset   Zo\u00EB's \"A/B\" \u58F0\n");
  assert_contains(list, "?[2J\n                    Broken: ");
  assert_contains(list, "line 2: pitch cannot be");
  assert_null(strstr(list, "Phrase"));
  assert_refused("render in.wav c.wav --plugin voice --preset bad.preset",
                 "line 2: pitch cannot be");
}

static const void* get_value(const char* symbol, void* context, uint32_t* size, uint32_t* type) {
  MlsaHost* host = context;
  *size = sizeof(float);
  *type = host->uris.atom_float;
  return &mlsa_host_port(host, symbol)->value;
}

// As Ardour and jalv save one.
TEST(a_preset_that_a_host_saved_for_the_sibling_is_listed_and_loads_with_its_file) {
  enter_home();
  const char* lv2_path = text_of("%s", getenv("LV2_PATH"));
  MlsaHost* host = rig("vocoder-stereo", RATE, "source=File carrier=Synth notes=Drone root=40");
  const float format[MLSA_PORT_COUNT] = {[MLSA_PORT_FILE_ORDER] = 20,
                                         [MLSA_PORT_FILE_ALPHA] = 0.42F,
                                         [MLSA_PORT_FILE_RATE] = 16000,
                                         [MLSA_PORT_FILE_PERIOD] = 100};
  const char* here = succeed("printf %%s \"$PWD\"");
  assert_true(mlsa_host_load_file(host, text_of("%s/config/mlsa-lv2/state-1/vowel.mgc", here),
                                  format, &(MlsaError){""}));
  const char* bundle = text_of("%s/lv2/My_drone.lv2", here);
  LilvState* state =
      lilv_state_new_from_instance(host->plugin, host->instance, &host->urids.map, NULL, bundle,
                                   bundle, bundle, get_value, host, 0, host->feature_list);
  lilv_state_set_label(state, "My drone");
  const int failure = lilv_state_save(host->world, &host->urids.map, &host->urids.unmap, state,
                                      NULL, bundle, "My_drone.ttl");
  lilv_state_free(state);
  assert_int_equal(failure, 0);
  const char* with_path = text_of("LV2_PATH='%s/lv2:%s'", here, lv2_path);
  assert_contains(succeed("%s mlsa presets", with_path), " My drone\n");
  assert_null(strstr(succeed("%s mlsa presets --plugin voice", with_path), "My drone"));
  assert_string_equal(succeed("%s mlsa render in.wav a.wav --preset 'my drone'", with_path), "");
  succeed(
      "mlsa render in.wav b.wav --frames config/mlsa-lv2/state-1/vowel.mgc -m 20 -a 0.42 "
      "--set notes=Drone --set root=40");
  assert_above(level_db(load("b.wav", 0)), -45);
  assert_same_samples(load("a.wav", 0), load("b.wav", 0));

  succeed("mlsa render in.wav a.wav --preset lv2/My_drone.lv2/My_drone.ttl");
  assert_same_samples(load("a.wav", 0), load("b.wav", 0));
  assert_refused("render in.wav c.wav --plugin voice --preset lv2/My_drone.lv2/My_drone.ttl",
                 "not an LV2 preset for the plugin voice");
}

// In Turtle, a number with an exponent is a double.
TEST(a_hosts_preset_may_have_any_kind_of_number) {
  enter_home();
  const char* const numbers[] = {"7", "7.0", "7e0",
                                 "\"7\"^^<http://www.w3.org/2001/XMLSchema#long>"};
  FOR_EACH (number, numbers) {
    succeed(
        "echo '@prefix lv2: <http://lv2plug.in/ns/lv2core#> . "
        "@prefix pset: <http://lv2plug.in/ns/ext/presets#> . "
        "<> a pset:Preset ; lv2:appliesTo <urn:mlsa-lv2:voice> ; "
        "lv2:port [ lv2:symbol \"pitch\" ; pset:value %s ] .' >up.ttl",
        *number);
    assert_renders_as("--plugin voice --preset up.ttl", "--plugin voice --set pitch=7");
  }
}
