// SPDX-License-Identifier: GPL-2.0-or-later
// Files, folders and state on Windows, with names outside any one code page.

#include <locale.h>
#include <sndfile.h>
#include <windows.h>

#include "gui/model/folder.h"
#include "io/clip_file.h"
#include "io/number.h"
#include "io/path.h"
#include "sounds/store.h"
#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/recordings.h"
#include "tests/windows/twin.h"

#define FOLDER "Zo\u00EB \u58F0"

// Empty if it loads.
static const char* failure_of(const char* path) {
  MlsaError error = {""};
  const MlsaFrameFormat format = {.order = 20, .alpha = 0.42F, .period = 100, .rate_hz = 16000};
  MlsaClip* clip = mlsa_clip_load(path, &format, RATE, &error);
  if (clip) assert_above(clip->count, 1);
  const char* failure = text_of("%s", clip ? "" : error.text);
  mlsa_clip_free(clip);
  return failure;
}

TEST(audio_and_frame_files_load_from_a_path_that_is_not_ascii_and_over_260_characters_long) {
  enter_empty_folder();
  const char* deep = text_of(FOLDER "/%0150d/%0150d", 1, 2);
  succeed(
      "mkdir -p '%s'; cd '%s'; for type in wav aiff flac ogg; do ffmpeg -i %s \u58F0.$type; done",
      deep, deep, reading_path(0));
  succeed(
      "cd '%s'; cp \"$MLSA_SOURCE/tests/fixtures/state-1/vowel.mgc\" \u58F0.mgc; printf '1 0.5 "
      "0\\r\\n1 0.4 0\\r\\n' >\u58F0.txt",
      deep);
  succeed("cd '%s'; ffmpeg -i \u58F0.wav -ar 8000 -f mulaw \u58F0.au",
          deep);  // known by its name alone
  const char* const types[] = {"wav", "aiff", "flac", "ogg", "mgc", "txt", "au"};
  FOR_EACH (type, types) assert_string_equal(failure_of(text_of("%s\\\u58F0.%s", deep, *type)), "");
}

TEST(what_cannot_be_played_gets_a_message_that_says_why) {
  enter_empty_folder();
  succeed("ffmpeg -i %s take.mp3; mkdir folder.wav", reading_path(0));
  assert_contains(failure_of("take.mp3"), "MP3, which this build leaves out; convert it");
  assert_contains(failure_of("folder.wav"), "not a plain file");
  assert_contains(failure_of("NUL"), "not a plain file");
  assert_contains(failure_of("/home/" FOLDER "/gone.wav"), FOLDER "/gone.wav: No such file");
}

TEST(a_state_goes_from_linux_to_windows_and_back_with_its_file) {
  PlayerState* state = stage_state_fixture();
  const Signal carrier = saw(110, 0.3, RATE);
  write_file("carrier.f32", carrier.x, (size_t)carrier.count * sizeof(float));
  FOR_EACH (format, FORMATS) {
    const Stage* stage = stage_open(*format, "vocoder");
    assert_true((*format)->load(stage->player, state));
    const Signal out = stage_play(stage, carrier, carrier, NULL, 0);
    assert_above(level_db(out), -35);
    assert_true((*format)->save(stage->player, state));
    write_file("state", state->bytes, (size_t)state->size);
    run_twin("play_state");
    assert_below(difference_db(out, load_raw("state.f32", RATE)), -80);
    assert_memory_equal(read_file("state", NULL), state->bytes, (size_t)state->size);
  }
}

static void step_into(MlsaFolder* folder, const char* name) {
  char path[MLSA_TEXT_BYTES];
  const int entry = mlsa_folder_find(folder, name);
  in_case("%s in %s", name, folder->path);
  assert_above(entry, 0);
  assert_true(folder->entries[entry].is_folder && mlsa_folder_path_of(folder, entry, path));
  assert_true(mlsa_folder_read(folder, path));
}

TEST(the_browser_goes_up_to_the_drives_and_down_another) {
  enter_empty_folder();
  succeed("mkdir '" FOLDER "'; touch '" FOLDER "/\u58F0 10.wav' '" FOLDER "/\u58F0 9.wav'");
  MlsaFolder folder = {0};
  assert_true(mlsa_folder_read(&folder, ".\\" FOLDER "\\"));
  assert_string_equal(mlsa_path_name(folder.path), FOLDER);
  assert_int_equal(folder.count, 3);
  assert_string_equal(folder.entries[1].name, "\u58F0 9.wav");
  for (int level = 0; level < 3; ++level) step_into(&folder, "..");
  assert_string_equal(folder.path, "Z:");
  step_into(&folder, "..");
  step_into(&folder, "C:");
  step_into(&folder, "windows");
  assert_string_equal(folder.path, "C:/windows");
  assert_false(mlsa_folder_read(&folder, "Q:/"));
  assert_false(mlsa_folder_read(&folder, ""));
  mlsa_folder_forget(&folder);
}

TEST(numbers_are_read_alike_in_a_host_with_a_decimal_comma) {
  assert_non_null(setlocale(LC_NUMERIC, "German"));
  double values[2] = {0};
  const size_t lengths =
      mlsa_number_read("0.25 s", &values[0]) + mlsa_number_read("0,25", &values[1]);
  setlocale(LC_NUMERIC, "C");
  assert_int_equal(lengths, 8);
  assert_near(values[0] + values[1], 0.5, 0);
}

TEST(sounds_with_reserved_names_are_saved_renamed_and_deleted_under_a_folder_of_any_name) {
  enter_empty_folder();
  wchar_t here[MAX_PATH];
  GetCurrentDirectoryW(MAX_PATH - 10, here);
  SetEnvironmentVariableW(L"APPDATA", wcscat(here, L"\\Zo\u00EB \u58F0"));
  const MlsaPlugin* plugin = mlsa_plugin_find(MLSA_URI ":voice");
  const char* const names[] = {"CON", "nul.txt", "a:b*?", "end.", FOLDER};
  MlsaError error = {""};
  MlsaPath path = {""};
  MlsaSound sound = {0};
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) sound.values[id] = NAN;
  FOR_EACH (name, names) {
    snprintf(sound.name, sizeof sound.name, "%s", *name);
    path.text[0] = '\0';
    assert_true(mlsa_store_save(&sound, plugin, &path, &error));
  }
  sound.values[MLSA_PORT_PITCH] = 2.5F;
  assert_true(mlsa_store_save(&sound, plugin, &path, &error));
  assert_true(mlsa_store_rename(&path, plugin, "LPT1", &error));
  MlsaSavedSounds sounds = {0};
  assert_true(mlsa_store_read(&sounds, plugin, &error));
  assert_int_equal(sounds.count, MLSA_COUNT(names));
  assert_near(mlsa_store_find(&sounds, "LPT1")->sound.values[MLSA_PORT_PITCH], 2.5, 0);
  assert_true(mlsa_store_delete(&mlsa_store_find(&sounds, "CON")->path, &error));
  assert_true(mlsa_store_read(&sounds, plugin, &error));
  assert_int_equal(sounds.count, MLSA_COUNT(names) - 1);
  mlsa_store_forget(&sounds);
}
