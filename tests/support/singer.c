// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/singer.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

MlsaHost* voice_rig(const char* engine, const char* settings) {
  in_case("%s, %s", engine, settings);
  return rig("voice", RATE, text_of("engine=%s %s", engine, settings));
}

Signal sing(MlsaHost* host, Signal in) {
  const Signal padded = join(in, silence(0.05, in.rate_hz));
  const Signal out = rig_play(host, padded, padded);
  return (Signal){out.x + (int)rig_get(host, "latency"), in.count, in.rate_hz};
}

Signal steady_spectrum(const char* engine, const char* settings, Signal in) {
  return spectrum_of(
      part(sing(voice_rig(engine, settings), in), 0.3, (double)in.count / RATE - 0.1), 16384);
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

Signal keys_of(Signal voice) {
  const char* path = temporary_file();
  const Signal slow = scale(resample(voice, 16000), 32768);
  write_file(path, slow.x, (size_t)slow.count * sizeof(float));
  char* text = succeed("sptk pitch -a 1 -s 16 -p 80 -L 60 -H 1400 -o 1 %s | sptk x2x +fa", path);
  assert_int_equal(remove(path), 0);
  const Signal keys = silence((double)voice.count / voice.rate_hz, 200);
  for (int i = 0; i < keys.count; ++i) {
    const float hz = strtof(text, &text);
    keys.x[i] = hz > 0 ? mlsa_hz_to_key(hz) : NAN;
  }
  return keys;
}
