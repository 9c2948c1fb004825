// SPDX-License-Identifier: GPL-2.0-or-later
// Seeded random automation and notes on speech. MLSA_SOAK_SECONDS sets how long, for each plugin.

#include <stdlib.h>

#include "lib/controls/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/frames.h"

static double chance(uint64_t* seed) {
  return (1 + random_next(seed)) / 2;
}

static void meddle(MlsaHost* const* twins, uint64_t* seed) {
  const int index = (int)(chance(seed) * twins[0]->port_count);
  const MlsaHostPort* port = &twins[0]->ports[index];
  const bool is_coefficient = port->symbol[0] == 'c' && port->symbol[1] <= '9';
  const float value =
      mlsa_lerp(port->minimum, port->maximum, mlsa_clamp((float)(1.4 * chance(seed) - 0.2), 0, 1));
  // Or the filter would always be at its limit, and some switch would keep the plugin silent.
  const bool rests = chance(seed) < (is_coefficient ? 0.9 : 0.5);
  const int key = 36 + (int)(48 * chance(seed));
  const int velocity = chance(seed) < 0.2 ? 100 : 0;
  for (int i = 0; i < 2; ++i) {
    twins[i]->ports[index].value = rests ? NAN : value;  // NaN gives the default
    mlsa_host_send_midi(twins[i], 0, 0x90, key, velocity);
  }
}

// The twin gets each stretch whole, so its worker never gets a frame; the first has small blocks,
// and races its worker.
TEST(the_output_stays_within_2_and_owes_nothing_to_the_worker) {
  const char* setting = getenv("MLSA_SOAK_SECONDS");
  const long samples = RATE * (setting ? strtol(setting, NULL, 10) : 6);
  const Signal voice = speech(4, RATE);
  const Signal carrier = saw(110, 7.1, RATE);
  const Signal outs[] = {scale(voice, 0), scale(voice, 0)};
  uint64_t seed = 1;
  FOR_EACH (plugin, MLSA_PLUGINS) {
    MlsaHost* const twins[] = {rig(plugin->uri, RATE, ""), rig(plugin->uri, RATE, "")};
    for (int i = 0; i < 2; ++i) rig_send(twins[i], MLSA_PORT_FILE, 0, reading_path(0));
    long heard = 0;
    for (long done = 0; done < samples;) {
      const int count = 64 * (1 + (int)(chance(&seed) * 40));
      const int at = (int)(done % (7 * RATE));
      in_case("%s after %ld samples", plugin->name, done);
      meddle(twins, &seed);
      for (int i = 0; i < count; i += 64) rig_run(twins[0], carrier, voice, at + i, 64, outs[0]);
      rig_run(twins[1], carrier, voice, at, count, outs[1]);
      const Signal out = {outs[0].x + at, count, RATE};
      assert_same_samples(out, ((Signal){outs[1].x + at, count, RATE}));
      assert_below(peak(out), 2);
      heard += peak(out) > 1e-4 ? count : 0;
      done += count;
    }
    assert_above((double)heard / (double)samples, 0.5);
  }
}
