// SPDX-License-Identifier: GPL-2.0-or-later
// The virtual microphone, by the commands of docs/microphone.md, on a PipeWire daemon of our own.

#include <signal.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

enum { SUNG_HZ = 150, SUNG_SECONDS = 128, PATIENCE_SECONDS = 30, TOLERANCE_CENTS = 15 };

// It has no devices, and its long cycles outlast the stalls of a busy machine.
static const char DAEMON[] =
    "context.properties = {\n"
    "  core.daemon = true  core.name = pipewire-0  support.dbus = false\n"
    "  default.clock.quantum = 2048  default.clock.min-quantum = 2048\n"
    "}\n"
    "context.spa-libs = {\n"
    "  audio.convert.* = audioconvert/libspa-audioconvert  support.* = support/libspa-support\n"
    "}\n"
    "context.modules = [\n"
    "  { name = libpipewire-module-protocol-native }\n"
    "  { name = libpipewire-module-access }\n"
    "  { name = libpipewire-module-metadata }\n"
    "  { name = libpipewire-module-spa-node-factory }\n"
    "  { name = libpipewire-module-client-node }\n"
    "  { name = libpipewire-module-adapter }\n"
    "  { name = libpipewire-module-link-factory }\n"
    "]\n"
    "context.objects = [\n"
    "  { factory = metadata  args = { metadata.name = default } }\n"
    "  { factory = spa-node-factory  args = {\n"
    "    factory.name = support.node.driver  node.name = clock  priority.driver = 20000 } }\n"
    "]\n";

static void wait_until(const char* command) {
  const time_t deadline = time(NULL) + PATIENCE_SECONDS;
  while (shell("timeout 5 %s", command).status != 0) {
    assert_below((double)time(NULL), (double)deadline);
    usleep(100000);
  }
}

// So that nothing reaches the user's own daemon, buses or settings.
static void enter_private_session(void) {
  enter_empty_folder();
  const char* folder = succeed("printf %%s \"$PWD\"");
  const char* const folders[] = {"PIPEWIRE_RUNTIME_DIR", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME",
                                 "XDG_STATE_HOME"};
  FOR_EACH (name, folders) setenv(*name, folder, 1);
  setenv("PIPEWIRE_REMOTE", text_of("%s/pipewire-0", folder), 1);
  setenv("DBUS_SESSION_BUS_ADDRESS", text_of("unix:path=%s/no-bus", folder), 1);
  setenv("DBUS_SYSTEM_BUS_ADDRESS", text_of("unix:path=%s/no-bus", folder), 1);
}

static char* command_on_the_page(const char* beginning) {
  return succeed("grep -m 1 '^%s' \"$MLSA_SOURCE/docs/microphone.md\"", beginning);
}

static void make_default(const char* microphone) {
  succeed("timeout %d pw-metadata 0 default.audio.source '{ \"name\": \"%s\" }' Spa:String:JSON",
          PATIENCE_SECONDS, microphone);
}

static void start_a_singer(void) {
  Signal song = part(vowel(SUNG_HZ, 2, RATE), 1, 2);
  while (song.count < SUNG_SECONDS * RATE) song = join(song, song);
  save("song.wav", song, SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  start_in_background(
      SIGKILL,
      "pw-play --target 0 -P '{ media.class = Audio/Source node.name = singer }' song.wav");
  wait_until("pw-link -o | grep singer");
}

static const char CONFIGURATION[] = "data/mlsa-microphone.conf";

static void start_the_microphone(const char* configuration, const char* default_microphone) {
  enter_private_session();
  write_file("daemon.conf", DAEMON, strlen(DAEMON));
  start_in_background(SIGKILL, "pipewire -c \"$PWD/daemon.conf\"");
  wait_until("pw-cli info 0");
  // Only its policy, which makes the links. That opens no sound card.
  start_in_background(SIGKILL, "wireplumber -c policy.conf");
  start_a_singer();
  make_default(default_microphone);
  succeed("mkdir pipewire && cp \"$MLSA_SOURCE/%s\" pipewire/mlsa-microphone.conf", configuration);
  // The present configuration must do without LV2, as PipeWire does on Ubuntu.
  start_in_background(SIGKILL,
                      text_of("env %s %s", configuration == CONFIGURATION ? "LV2_PATH=/none" : "",
                              strtok(command_on_the_page("pipewire "), "\n")));
  wait_until("pw-link -o | grep mlsa-microphone");
}

static void start_a_call(const char* microphone) {
  start_in_background(
      SIGKILL, text_of("sh -c 'exec pw-record --target %s --channels 1 --format f32 - >call.f32'",
                       microphone));
}

static Signal last_half_second_of_the_call(void) {
  const Signal call = silence(0.5, RATE);
  FILE* file = fopen("call.f32", "rb");
  if (!file) return call;
  if (fseek(file, -call.count * (long)sizeof(float), SEEK_END) == 0) {
    assert_int_equal(fread(call.x, sizeof(float), (size_t)call.count, file), call.count);
  }
  fclose(file);
  return call;
}

// Waits for the call to hear a voice with the harmonics of that pitch, and little between them.
static void assert_the_call_hears(double semitones) {
  const double hz = SUNG_HZ * exp2(semitones / 12);
  const double fifth_hz = 5 * hz;
  for (const time_t deadline = time(NULL) + PATIENCE_SECONDS;; usleep(250000)) {
    const Signal call = last_half_second_of_the_call();
    const Signal spectrum = spectrum_of(call, 8192);
    const double level = level_db(call);
    const double cents = cents_between(peak_hz(spectrum, 0.9 * fifth_hz, 1.1 * fifth_hz), fifth_hz);
    const double stray_db = stray_tone_db(spectrum, hz);
    if (level > -35 && fabs(cents) < TOLERANCE_CENTS && stray_db < -20) return;
    if (time(NULL) > deadline) {
      fail_msg("wanted %g semitones: the level is %g dB, %g cents off, with a stray tone at %g dB",
               semitones, level, cents, stray_db);
    }
  }
}

// The page's table has a cell for `purpose`, which goes between the command's brackets.
static void set_as_the_table_says(const char* purpose) {
  const char* cell =
      succeed("grep '^| %s |' \"$MLSA_SOURCE/docs/microphone.md\" | cut -d '`' -f 2", purpose);
  const char* head = strtok(command_on_the_page("pw-cli "), "[");
  succeed("timeout %d %s[ %s ] }'", PATIENCE_SECONDS, head, cell);
}

TEST(a_call_hears_the_changed_voice_and_the_commands_of_the_manual_change_it_as_it_runs) {
  start_the_microphone(CONFIGURATION, "singer");
  start_a_call("mlsa-microphone");
  assert_the_call_hears(-4);
  succeed("timeout %d %s", PATIENCE_SECONDS, command_on_the_page("pw-cli "));
  assert_the_call_hears(7);
  set_as_the_table_says("A lower, larger voice");
  assert_the_call_hears(-7);
  set_as_the_table_says("A robot");
  assert_the_call_hears(12 * log2(110.0 / SUNG_HZ) - 7);
  set_as_the_table_says("Your own voice");
  assert_the_call_hears(0);
}

TEST(as_the_default_microphone_it_takes_the_real_one_and_not_itself) {
  start_the_microphone(CONFIGURATION, "mlsa-microphone");
  start_a_call("auto");
  assert_the_call_hears(-4);
}

TEST(a_copy_of_the_configuration_that_loaded_voice_as_lv2_still_works) {
  start_the_microphone("tests/fixtures/microphone-lv2.conf", "singer");
  start_a_call("mlsa-microphone");
  assert_the_call_hears(-4);
}
