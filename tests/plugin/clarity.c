// SPDX-License-Identifier: GPL-2.0-or-later
// The words come through, by the measure that docs/figures.md uses.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/peers.h"

TEST(the_measure_gives_1_for_a_late_copy_and_0_for_noise) {
  const Signal voice = speech(1, RATE);
  const Estoi copy = estoi(voice, delay(scale(voice, 0.1), RATE / 50));
  assert_near(copy.score, 1, 1e-3);
  assert_near(copy.lag_seconds, 0.02, 1e-9);
  assert_near(estoi(voice, noise(1, 4, RATE)).score, 0, 0.1);
}

TEST(the_vocoder_is_clearer_than_its_peers_and_trails_by_at_most_17_ms) {
  const Signal voice = speech(0, RATE);
  const Signal carrier = saw(110, 8, RATE);
  const Estoi ours = estoi(voice, vocode(carrier, voice, ""));
  assert_below(ours.lag_seconds, 0.017);
  FOR_EACH (peer, PEERS) {
    in_case("%s", peer->name);
    assert_between(estoi(voice, contender_play(peer, carrier, voice)).score, 0.3,
                   ours.score - 0.05);
  }
}

TEST(every_engine_keeps_the_words) {
  const Signal voice = speech(0, RATE);
  const double minimum[] = {0.83, 0.83, 0.72};
  for (int engine = 0; engine < 3; ++engine) {
    MlsaHost* host = rig("voice", RATE, text_of("engine=%d", engine));
    assert_above(estoi(voice, rig_play(host, voice, voice)).score, minimum[engine]);
  }
}
