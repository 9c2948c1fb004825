// SPDX-License-Identifier: GPL-2.0-or-later
// The plugins live in jalv, on a JACK server of our own with the dummy driver.

#include <jack/jack.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

enum { CARRIER, VOICE, RETURN, PORTS, PATIENCE_TENTHS = 200 };

typedef struct {
  jack_port_t* ports[PORTS];
  Signal signals[PORTS];
  atomic_bool rolling;
  atomic_int at;
} Tape;

static int roll(jack_nframes_t count, void* context) {
  Tape* tape = context;
  const int at = tape->at;
  if (!tape->rolling || at + (int)count > tape->signals[RETURN].count) return 0;
  for (int i = 0; i < PORTS; ++i) {
    float* buffer = jack_port_get_buffer(tape->ports[i], count);
    float* stored = tape->signals[i].x + at;
    memcpy(i == RETURN ? stored : buffer, i == RETURN ? buffer : stored, count * sizeof(float));
  }
  tape->at += (int)count;
  return 0;
}

static void close_client(void* client) {
  jack_client_close(client);
}

static void connect_when_there(jack_client_t* client, const char* from, const char* to) {
  for (int i = 0; i < PATIENCE_TENTHS && jack_connect(client, from, to) != 0; ++i) usleep(100000);
}

static Signal play_live(const char* arguments, const char* voice_port, Signal carrier,
                        Signal voice) {
  setenv("JACK_DEFAULT_SERVER", text_of("mlsa-test-%d", getpid()), 1);
  setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
  start_in_background(SIGTERM, "jackd -r -S -n $JACK_DEFAULT_SERVER -d dummy -r 48000 -p 128");
  Tape* tape = scratch(sizeof *tape);
  *tape = (Tape){.signals = {carrier, voice, scale(voice, 0)}};
  jack_client_t* client = NULL;
  for (int i = 0;
       i < PATIENCE_TENTHS && !(client = jack_client_open("tape", JackNoStartServer, NULL)); ++i) {
    usleep(100000);
  }
  assert_non_null(client);
  at_test_end(close_client, client);
  for (int i = 0; i < PORTS; ++i) {
    tape->ports[i] = jack_port_register(client, text_of("%d", i), JACK_DEFAULT_AUDIO_TYPE,
                                        i == RETURN ? JackPortIsInput : JackPortIsOutput, 0);
  }
  jack_set_process_callback(client, roll, tape);
  jack_activate(client);

  start_in_background(SIGTERM, text_of("jalv -i -n plugin %s", arguments));
  if (strcmp(voice_port, "plugin:in") != 0) connect_when_there(client, "tape:0", "plugin:in");
  connect_when_there(client, "tape:1", voice_port);
  connect_when_there(client, "plugin:out", "tape:2");
  tape->rolling = true;
  for (int i = 0; i < PATIENCE_TENTHS && tape->at < voice.count; ++i) usleep(100000);
  return part(tape->signals[RETURN], 0.3, 100);
}

TEST(the_vocoder_runs_live) {
  const Signal voice = resonate(noise(2, 2, RATE), 1000, 150);
  const Signal out =
      play_live("urn:mlsa-lv2:vocoder", "plugin:sidechain", noise(1, 2, RATE), voice);
  assert_near(peak_hz(spectrum_of(out, 512), 400, 2500), 1000, 50);
  assert_near(level_db(out), level_db(voice), 2);
}

TEST(the_voice_runs_live) {
  const Signal voice = vowel(150, 2, RATE);
  const Signal out = play_live("-c pitch=12 urn:mlsa-lv2:voice", "plugin:in", voice, voice);
  const Signal spectrum = spectrum_of(out, 8192);
  assert_above(band_db(spectrum, 880, 920) - band_db(spectrum, 730, 770), 15);
}
