// SPDX-License-Identifier: GPL-2.0-or-later
// The doubler, given its notes.

#include "dsp/doubler/doubler.h"

#include "tests/support/check.h"

static const float FRAME_SECONDS = 2 * MLSA_HOP_SECONDS;

static MlsaMultipitchEstimate one_note(float hz, float power) {
  const MlsaNoteSet set = {.count = 1, .notes = {{.hz = hz, .error_hz = 0.1F, .power = {power}}}};
  return (MlsaMultipitchEstimate){set, set, power, MLSA_TEXTURE_STEADY};
}

// The doubler is told `first` for half a second, and `then` after that.
static Signal enrich(Signal carrier, MlsaMultipitchEstimate first, MlsaMultipitchEstimate then) {
  MlsaDoubler* doubler = scratch(sizeof *doubler);
  assert_true(mlsa_doubler_init(doubler, RATE, 1));
  mlsa_doubler_reset(doubler);
  const Signal out = scale(carrier, 1);
  const int hop = mlsa_hop_samples(RATE);
  for (int at = 0; at + hop <= out.count; at += hop) {
    if (at % (2 * hop) == 0) {
      mlsa_doubler_follow(doubler, at < RATE / 2 ? &first : &then, FRAME_SECONDS);
    }
    mlsa_doubler_start_hop(doubler, 1, 0);
    mlsa_doubler_add(doubler, (MlsaSpan){0, hop}, (float*[]){out.x + at});
  }
  mlsa_doubler_destroy(doubler);
  return out;
}

TEST(the_harmonics_stop_with_the_carrier_though_the_analysis_lags) {
  const MlsaMultipitchEstimate note = one_note(220, 0.01F);
  const Signal carrier = join(at_level(sine(220, 0.5, RATE), -20), silence(0.1, RATE));
  assert_below(level_db(part(enrich(carrier, note, note), 0.53, 0.6)), -100);
}

TEST(one_faint_note_that_is_found_does_not_turn_the_whole_carrier_down) {
  const MlsaMultipitchEstimate note = one_note(220, 0.0005F);
  const Signal carrier = at_level(noise(1, 0.5, RATE), -20);
  assert_near(level_db(part(enrich(carrier, note, note), 0.3, 0.5)), -20, 1);
}

TEST(a_note_that_is_no_longer_found_fades_though_the_carrier_goes_on) {
  const Signal carrier = at_level(join(sine(220, 0.5, RATE), sine(311, 0.3, RATE)), -20);
  const Signal out = enrich(carrier, one_note(220, 0.01F), one_note(311, 0.01F));
  assert_below(off_harmonics_db(part(out, 0.6, 0.8), (double[]){311, 0}), -12);
}

TEST(the_release_of_a_note_is_no_evidence_of_drums) {
  MlsaTonality tonality = mlsa_tonality_start();
  for (int frame = 0; frame < 200; ++frame) {  // 0.4 s of the note, and a fall of 100 dB a second
    MlsaMultipitchEstimate estimate =
        one_note(220, mlsa_db_to_power(-0.8F * (float)mlsa_max_int(frame - 50, 0)));
    if (frame > 50) estimate.texture = MLSA_TEXTURE_NOISY;
    mlsa_tonality_update(&tonality, &estimate, FRAME_SECONDS);
  }
  assert_near(tonality.tonal, true, 0);
}
