// SPDX-License-Identifier: GPL-2.0-or-later
// The files of saved sounds, and their folder.

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "sounds/store.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"
#include "tests/support/signals.h"

#define VOICE mlsa_plugin_find(MLSA_URI ":voice")
#define VOICE_STEREO mlsa_plugin_find(MLSA_URI ":voice-stereo")
#define VOCODER mlsa_plugin_find(MLSA_URI ":vocoder")
#define FOLDER "config/mlsa-lv2/sounds/voice"

static MlsaError error;

static void enter_home(void) {
  enter_empty_folder();
  setenv("XDG_CONFIG_HOME", succeed("printf %%s \"$PWD/config\""), 1);
}

static MlsaSound read_sound(const MlsaPlugin* plugin, const char* path) {
  MlsaSound sound;
  if (!mlsa_sound_read(&sound, plugin, path, &error)) assert_string_equal(error.text, "");
  mlsa_sound_complete(&sound, plugin);
  return sound;
}

static void assert_same_sound(const MlsaSound* a, const MlsaSound* b) {
  assert_string_equal(a->name, b->name);
  assert_string_equal(a->file, b->file);
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (!isnan(a->values[id]) || !isnan(b->values[id])) {
      assert_near(a->values[id], b->values[id], 0);
    }
  }
}

static void forget(void* sounds) {
  mlsa_store_forget(sounds);
}

static const MlsaSavedSounds* listed(void) {
  MlsaSavedSounds* sounds = scratch(sizeof *sounds);
  at_test_end(forget, sounds);
  assert_true(mlsa_store_read(sounds, VOICE, &error));
  return sounds;
}

static MlsaSound at_defaults(const MlsaPlugin* plugin, const char* name) {
  float values[MLSA_PORT_COUNT];
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) values[id] = NAN;
  values[MLSA_PORT_SOURCE] = MLSA_SOURCE_SIDECHAIN;
  MlsaSound sound = mlsa_sound_of(plugin, values, "");
  snprintf(sound.name, sizeof sound.name, "%s", name);
  return sound;
}

static MlsaPath save_new(const MlsaSound* sound, const MlsaPlugin* plugin) {
  MlsaPath path = {""};
  assert_true(mlsa_store_save(sound, plugin, &path, &error));
  return path;
}

static const char* fixture(const char* name) {
  return text_of("%s/tests/fixtures/sounds-1/%s.preset", getenv("MLSA_SOURCE"), name);
}

TEST(sounds_of_version_1_open_whole) {
  MlsaSound wanted = at_defaults(VOICE_STEREO, "Zo\u00EB's \"A/B\" \u58F0");
  const MlsaSetting* settings =
      (MlsaSetting[]){{MLSA_PORT_ALPHA, .number = 0.49109F},
                      {MLSA_PORT_PITCH, .number = -3.5F},
                      {MLSA_PORT_VOICE_SCALE, .number = MLSA_SCALE_CUSTOM},
                      {MLSA_PORT_KEY, .number = 6},
                      {MLSA_PORT_NOTE_C + 4, .number = 0},
                      {MLSA_PORT_TUNING, .number = 432},
                      {MLSA_PORT_HARMONY_1, .number = 2},
                      {MLSA_PORT_WIDTH, .number = 30},
                      {MLSA_PORT_ENGINE, .number = MLSA_ENGINE_MLSA},
                      {MLSA_PORT_VOICE_TIMING, .number = MLSA_VOICE_LIVE}};
  for (int i = 0; i < 10; ++i) wanted.values[settings[i].id] = settings[i].number;
  MlsaSound sound = read_sound(VOICE_STEREO, fixture("voice/zo-s-a-b-1"));
  assert_string_equal(error.text, "");
  assert_same_sound(&sound, &wanted);

  sound = read_sound(VOCODER, fixture("vocoder/phrase-1"));
  assert_string_equal(error.text, "");
  assert_contains(sound.file, "/sounds-1/vocoder/../../state-1/vowel.mgc");
  assert_near(sound.values[MLSA_PORT_SOURCE], MLSA_SOURCE_FILE, 0);
  assert_near(sound.values[MLSA_PORT_FILE_ORDER], 20, 0);
  assert_near(sound.values[MLSA_PORT_FILE_ALPHA], 0.42F, 0);
  assert_near(sound.values[MLSA_PORT_C0 + 1], 0.25, 0);
}

TEST(any_settings_read_back_exactly_in_every_plugin_without_the_rooms) {
  enter_home();
  uint64_t seed = 1;
  for (int round = 0; round < 50; ++round) {
    const MlsaPlugin* plugin = &MLSA_PLUGINS[round % MLSA_PLUGIN_COUNT];
    float values[MLSA_PORT_COUNT];
    for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
      const MlsaPort* row = mlsa_plugin_row(plugin, id);
      const float fraction = (float)(random_next(&seed) + 1) / 2;
      values[id] = mlsa_port_conform(row, mlsa_lerp(row->minimum, row->maximum, fraction));
    }
    MlsaSound sound = mlsa_sound_of(plugin, values, "/a \"take\" # = 1.wav ");
    snprintf(sound.name, sizeof sound.name, "%d", round);
    const MlsaSound read = read_sound(plugin, save_new(&sound, plugin).text);
    assert_string_equal(error.text, "");
    assert_same_sound(&read, &sound);
    assert_near(read.values[MLSA_PORT_KEY], values[MLSA_PORT_KEY], 0);
    assert_true(isnan(read.values[MLSA_PORT_GATE]) && isnan(read.values[MLSA_PORT_ENABLED]));
    assert_int_equal(read.file[0] != 0,
                     plugin->family->has_file && (int)values[MLSA_PORT_SOURCE] == MLSA_SOURCE_FILE);
  }
}

TEST(a_sibling_with_another_default_engine_gets_the_same_sound) {
  enter_home();
  const MlsaSound mono = at_defaults(VOICE, "Mono");
  MlsaSound stereo = at_defaults(VOICE_STEREO, "Stereo");
  stereo.values[MLSA_PORT_WIDTH] = 10;
  assert_near(read_sound(VOICE_STEREO, save_new(&mono, VOICE).text).values[MLSA_PORT_ENGINE],
              MLSA_ENGINE_MLSA, 0);
  assert_near(read_sound(VOICE, save_new(&stereo, VOICE_STEREO).text).values[MLSA_PORT_ENGINE],
              MLSA_ENGINE_NATURAL, 0);
  assert_string_equal(error.text, "");
}

TEST(any_name_stays_text_and_has_a_file_of_its_own_inside_the_folder) {
  enter_home();
  const char* const names[] = {"../../up", "..",           ".",          "a/b",
                               "a\\b",     "a b",          "CON",        "nul.txt",
                               "\"q\"",    "# = #",        "%s%n",       "$(x)",
                               "\u58F0",   "\u0433\u043E", "\U0001F3A4", text_of("%0255d", 7)};
  FOR_EACH (name, names) {
    const MlsaSound sound = at_defaults(VOICE, *name);
    save_new(&sound, VOICE);
  }
  const MlsaSavedSounds* sounds = listed();
  assert_int_equal(sounds->count, MLSA_COUNT(names));
  FOR_EACH (name, names) assert_string_equal(mlsa_store_find(sounds, *name)->sound.name, *name);
  assert_string_equal(
      shell("find . -type f | grep -v '^./" FOLDER "/[a-z0-9-]*-[0-9].preset$'").text, "");
}

TEST(a_file_edited_by_hand_reads_the_same) {
  enter_home();
  static const char* const EDITS[] = {
      "sed 's/$/\\r/'",
      "tr '\\n' '\\r'",
      "(printf '\\357\\273\\277'; cat)",
      "iconv -t UTF-16",
      "iconv -t UTF-16BE",
      "sed '2,$s/.*/\\U&/'",
      "sed '2,$s/.*/\\L&/; s/\\./,/'",
      "sed 's/ = /=/; s/^/ \\t/; s/$/  /; s/$/\\n\\n# a note/'",
      "sed '2,$s/$/ # why/; s/-3.5/\u22123.5\u00A0st/; s/432/432 Hz/; s/Off/0/; /^version/d'",
      "sed '2,$s/= \\(.*\\)/= \"\\1\"/'",
      "sed s/F#/Gb/",
      "tac | head -c -1",
  };
  const MlsaSound wanted = read_sound(VOICE_STEREO, fixture("voice/zo-s-a-b-1"));
  FOR_EACH (edit, EDITS) {
    in_case("%s", *edit);
    succeed("cat '%s' | %s >edited", fixture("voice/zo-s-a-b-1"), *edit);
    const MlsaSound sound = read_sound(VOICE_STEREO, "edited");
    assert_string_equal(error.text, "");
    assert_same_sound(&sound, &wanted);
  }
  succeed(
      "printf 'name = Zo\\353\\nframe = 0,5, -1; 2\\nroot = A#2' >latin; printf 'name = "
      "\U0001F3A4' | iconv -t "
      "UTF-16 >wide");
  const MlsaSound latin = read_sound(VOCODER, "latin");
  assert_near(latin.values[MLSA_PORT_ROOT], 46, 0);
  assert_string_equal(latin.name, "Zo\u00EB");
  assert_memory_equal(&latin.values[MLSA_PORT_C0], ((float[]){0.5F, -1, 2, 0}), 4 * sizeof(float));
  assert_string_equal(read_sound(VOICE, "wide").name, "\U0001F3A4");
}

TEST(an_unknown_control_and_the_rooms_settings_are_skipped_with_a_warning) {
  enter_home();
  succeed("printf 'shimmer = 3\\npitch = 2\\ngate = -40' >mine.preset");
  const MlsaSound sound = read_sound(VOICE, "mine.preset");
  assert_string_equal(sound.name, "mine");
  assert_near(sound.values[MLSA_PORT_PITCH], 2, 0);
  assert_true(isnan(sound.values[MLSA_PORT_GATE]));
  assert_contains(error.text, "line 1 (shimmer is unknown), line 3 (gate is not part of a sound)");
}

TEST(a_broken_sound_is_listed_with_its_line_and_cause_beside_the_others) {
  enter_home();
  static const char* const CASES[][2] = {
      {"echo 'pitch = 1'; echo 'pitch 2'", "line 2: a line must be"},
      {"echo 'pitch = high'", "line 1: pitch cannot be \"high\"; it takes a number from -24 to 24"},
      {"echo 'pitch = 99'", "line 1: pitch cannot be"},
      {"echo 'pitch = nan'", "line 1: pitch cannot be"},
      {"echo 'engine = loud'", "it takes MLSA, Subband, Tract, Natural"},
      {"echo 'pitch = 1'; echo 'Pitch = 2'", "line 2: pitch has another value"},
      {"echo 'version = 2'", "line 1: this sound has version 2, and needs a later release"},
      {"echo 'plugin = vocoder'", "for the plugin vocoder, not voice"},
      {"true", "has no settings"},
      {"printf 'pitch = 1\\n\\0'", "line 2: this is not text"},
      {"yes 'pitch=1' | head -c 65537", "over the limit of 64 KiB"},
  };
  succeed("mkdir -p " FOLDER "; cd " FOLDER
          "; yes 'pitch=1' | head -c 65536 >a.PRESET; mkfifo z.preset");
  FOR_EACH (c, CASES) {
    succeed("(%s) >" FOLDER "/b.preset", (*c)[0]);
    const MlsaSavedSounds* sounds = listed();
    assert_int_equal(sounds->count, 3);
    assert_true(!sounds->at[0].is_broken && sounds->at[1].is_broken && sounds->at[2].is_broken);
    assert_contains(sounds->at[1].remark.text, (*c)[1]);
  }
}

TEST(renaming_keeps_every_other_line_and_moves_the_file) {
  enter_home();
  succeed("mkdir -p " FOLDER "; printf '# why\\r\\nNAME = Old\\r\\nshimmer = 3\\r\\n' >" FOLDER
          "/old.preset");
  MlsaPath path = listed()->at[0].path;
  assert_true(mlsa_store_rename(&path, VOICE, "New one", &error));
  assert_string_equal(succeed("cd " FOLDER "; ls -A; cat '%s'", path.text),
                      "new-one-1.preset\nname = New one\n# why\nshimmer = 3\n");
  assert_true(mlsa_store_delete(&path, &error));
  assert_int_equal(listed()->count, 0);
  assert_false(mlsa_store_delete(&path, &error));
  assert_contains(error.text, "No such file");
}

TEST(a_write_that_fails_says_why_and_loses_nothing) {
  enter_home();
  MlsaSound sound = at_defaults(VOICE, "Kept");
  MlsaPath path = save_new(&sound, VOICE);
  const char* before = succeed("cd " FOLDER "; ls -A; cat *");
  sound.values[MLSA_PORT_PITCH] = 3;

  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});  // as on a full disk
  const bool saved = mlsa_store_save(&sound, VOICE, &path, &error) ||
                     mlsa_store_save(&sound, VOICE, &(MlsaPath){""}, &error) ||
                     mlsa_store_rename(&path, VOICE, "Other", &error);
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_false(saved);
  assert_contains(error.text, "too large");

  snprintf(sound.file, sizeof sound.file, "two\nlines.wav");
  assert_false(mlsa_store_save(&sound, VOICE, &path, &error));
  assert_contains(error.text, "the file's path has a character");
  assert_string_equal(succeed("cd " FOLDER "; ls -A; cat *"), before);

  succeed("touch config/mlsa-lv2/sounds/vocoder");
  sound.file[0] = '\0';
  assert_false(mlsa_store_save(&sound, VOCODER, &(MlsaPath){""}, &error));
  assert_contains(error.text, "Not a directory");
}

// The ids of these two names would be the same.
TEST(each_sound_has_an_id_of_its_own) {
  enter_home();
  succeed("mkdir -p " FOLDER "; cd " FOLDER "; echo pitch=1 | tee 4001.preset 6300.preset");
  const MlsaSavedSounds* sounds = listed();
  assert_int_equal(abs(sounds->at[0].id - sounds->at[1].id), 1);
}
