// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/recordings.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

Signal load_raw(const char* path, int rate_hz) {
  size_t size = 0;
  float* values = read_file(path, &size);
  return (Signal){values, (int)(size / sizeof(float)), rate_hz};
}

static char* temporary_file(void) {
  char* path = text_of("/tmp/mlsa-XXXXXX");
  close(mkstemp(path));
  return path;
}

Signal recording(const char* name) {
  const char* path = temporary_file();
  succeed("zcat -f /usr/share/doc/csound-doc/html/examples/%s* >%s", name, path);
  const Signal loaded = load(path, 0);
  assert_int_equal(remove(path), 0);
  return at_level(resample(loaded, RATE), -23);
}

// Runs a command that turns the voice at 16 kHz, as float32 in the file $f, into a line of hertz
// for each 5 ms.
static Signal keys_by(Signal voice, const char* command) {
  const char* path = temporary_file();
  const Signal slow = scale(resample(voice, 16000), 32768);
  write_file(path, slow.x, (size_t)slow.count * sizeof(float));
  char* text = succeed("f=%s; %s", path, command);
  assert_int_equal(remove(path), 0);
  const Signal keys = silence((double)voice.count / voice.rate_hz, 200);
  for (int i = 0; i < keys.count; ++i) {
    const float hz = strtof(text, &text);
    keys.x[i] = hz > 0 ? mlsa_hz_to_key(hz) : NAN;
  }
  return keys;
}

Signal keys_of(Signal voice) {
  return keys_by(voice, "sptk pitch -a 1 -s 16 -p 80 -L 60 -H 1400 -o 1 $f | sptk x2x +fa");
}

Signal praat_keys_of(Signal voice) {
  return keys_by(voice,
                 "sptk x2x +fs -o <$f >$f.raw && praat --run --no-pref-files "
                 "\"$MLSA_SOURCE/tests/support/pitch.praat\" $f.raw && rm $f.raw");
}
