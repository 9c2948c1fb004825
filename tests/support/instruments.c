// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/instruments.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

Signal soft_note(Signal hz) {
  const Signal out = scale(hz, 0);
  double phase = hz.x[0];  // any that differs between notes
  for (int i = 0; i < out.count; ++i) {
    phase += 2 * MLSA_PI * hz.x[i] / RATE;
    out.x[i] = (float)(sin(phase) + 0.2 * sin(2 * phase) + 0.03 * sin(3 * phase));
  }
  return at_level(out, -18);
}

Signal soft_chord(const int* keys, double seconds) {
  Signal sum = silence(seconds, RATE);
  const Signal hz = silence(seconds, RATE);
  for (; *keys; ++keys) {
    for (int i = 0; i < hz.count; ++i) hz.x[i] = mlsa_key_to_hz((float)*keys);
    sum = add(sum, soft_note(hz));
  }
  return at_level(sum, -18);
}

Signal square(double hz, double seconds) {
  return at_level(add(saw(hz, seconds, RATE), scale(saw(2 * hz, seconds, RATE), -0.5)), -18);
}

Signal sampled(const char* directives, const char* notes, double seconds) {
  char path[] = "/tmp/mlsa-XXXXXX.wav";
  close(mkstemps(path, sizeof ".wav" - 1));
  succeed("\"$MLSA_SOURCE/scripts/play-abc\" %s '%s' \"%s\"", path, directives, notes);
  const Signal played = load(path, 0);
  assert_int_equal(remove(path), 0);
  return at_level(part(played, 0, seconds), -18);
}

Signal electric_piano_chords(void) {
  return sampled("program 4", "[CEG]8 [A,CE]8 [A,CF]8 [G,B,DG]8", 8);
}

Signal high_lead(void) {
  return sampled("program 81", "c3 B3 A3 G3 A3 c3 d3 e3 d3 c5", 8);
}

Signal looped(Signal in, double seconds) {
  const Signal out = silence(seconds, in.rate_hz);
  for (int i = 0; i < out.count; ++i) out.x[i] = in.x[i % in.count];
  return out;
}

double inharmonic_db(Signal signal, const int* keys, double tolerance) {
  const Signal spectrum = spectrum_of(signal, mlsa_min_int(signal.count, 65536));
  const double bin_hz = RATE / 2.0 / (spectrum.count - 1);
  double off = 0;
  double all = 0;
  for (int k = 1; k * bin_hz < 3000; ++k) {
    const double hz = k * bin_hz;
    bool on = false;
    for (const int* key = keys; *key; ++key) {
      on |= fabs(remainder(hz, mlsa_key_to_hz((float)*key))) < 3 + tolerance * hz;
    }
    all += spectrum.x[k] * hz * hz;
    off += on ? 0 : spectrum.x[k] * hz * hz;
  }
  return 10 * log10(off / all);
}
