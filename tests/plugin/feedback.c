// SPDX-License-Identifier: GPL-2.0-or-later
// `cancel_feedback`, in simulated rooms. Most run at 16 kHz, which is quick.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/instruments.h"
#include "tests/support/recordings.h"
#include "tests/support/room.h"

enum { QUICK = 16000, SECONDS = 8, NO_MONITOR = -200 };

#define OFF "cancel_feedback=0"
#define SHIFTER "source=1 alpha=0.5"
#define ROBOT "source=1 carrier=1 notes=3"

static Signal words(int rate_hz) {
  return part(join(speech(0, rate_hz), speech(2, rate_hz)), 0, SECONDS);
}

// Two seconds each of a major chord and another, a fourth higher.
static Signal chords(double root_hz, int rate_hz) {
  Signal both[2];
  for (int i = 0; i < 2; ++i) {
    const double hz = root_hz * (1 + i / 3.0);
    both[i] = at_level(
        add(add(saw(hz, 2, QUICK), saw(1.498 * hz, 2, QUICK)), saw(2.52 * hz, 2, QUICK)), -18);
  }
  const Signal bars = resample(join(both[0], both[1]), rate_hz);
  return join(bars, join(bars, bars));
}

// A vowel that wanders 10 cents each way around a note.
static Signal held_note(double hz, int rate_hz) {
  const Signal pitch = silence(SECONDS, rate_hz);
  for (int i = 0; i < pitch.count; ++i) {
    const double t = (double)i / rate_hz;
    pitch.x[i] = (float)(hz * exp2((6 * sin(4.4 * t) + 4 * sin(31 * t)) / 1200));
  }
  return at_level(resonate(resonate(harmonics(&pitch, 1), 800, 90), 1150, 100), -23);
}

static Performance spoken(double monitor_db) {
  return (Performance){words(QUICK), chords(130.8, QUICK), .monitor_db = monitor_db};
}

// The sound that is wanted: with no monitor, and nothing cancelled.
static Signal alone(Performance p) {
  p.monitor_db = NO_MONITOR;
  p.change.monitor_db = 0;
  p.settings = text_of("%s " OFF, p.settings ? p.settings : "");
  return perform(p).out;
}

// ESTOI against the sound that is wanted, over the last three seconds.
static double clarity(Performance p) {
  return estoi_without_lag(part(alone(p), SECONDS - 3, SECONDS),
                           part(perform(p).out, SECONDS - 3, SECONDS));
}

// For how long the output is 10 dB over the loudest that is wanted.
static double howl_seconds(Performance p) {
  const double step = 0.05;
  const Signal wanted = alone(p);
  const Signal out = perform(p).out;
  double loudest = -INFINITY;
  double seconds = 0;
  for (int i = 0; i < SECONDS / step; ++i) {
    loudest = fmax(level_db(part(wanted, i * step, (i + 1) * step)), loudest);
  }
  for (int i = 0; i < SECONDS / step; ++i) {
    seconds += step * !(level_db(part(out, i * step, (i + 1) * step)) < loudest + 10);
  }
  return seconds;
}

// The change that it makes, from a time on.
static double harm_db(Performance p, double from_seconds) {
  return difference_db(part(perform(p).out, from_seconds, SECONDS),
                       part(alone(p), from_seconds, SECONDS));
}

TEST(speech_stays_clear_with_a_monitor_far_above_the_level_that_howls) {
  Performance without = spoken(-3);
  without.settings = OFF;
  assert_below(clarity(without), 0.55);
  assert_above(clarity(spoken(12)), 0.86);
}

TEST(it_learns_from_singing) {
  Performance p = spoken(6);
  p.voice = resample(looped(recording("singFemale.aif"), SECONDS), QUICK);
  assert_above(clarity(p), 0.8);
}

TEST(it_learns_a_treble_that_is_far_under_the_bass) {
  Performance dull = {resonate(words(RATE), 200, 400), chords(130.8, RATE), .monitor_db = 3};
  assert_above(clarity(dull), 0.76);
}

TEST(it_learns_a_round_trip_of_40_ms) {
  Performance far = spoken(3);
  far.trip_seconds = 0.036;
  assert_above(clarity(far), 0.88);
}

TEST(it_learns_at_every_rate) {
  const int rates[] = {8000, 44100, 192000};
  FOR_EACH (rate, rates) {
    in_case("%d Hz", *rate);
    const Signal voice = join(part(words(*rate), 0, 2.5), silence(0.7, *rate));
    const Signal out = perform((Performance){voice, chords(131, *rate), .monitor_db = 3}).out;
    assert_below(level_db(part(out, 2.8, 3.2)), -45);
  }
}

TEST(it_learns_two_loudspeakers_and_two_microphones) {
  Performance stereo = spoken(0);
  stereo.right_carrier = chords(147, QUICK);
  assert_above(clarity(stereo), 0.86);
  stereo.settings = ROBOT;
  assert_above(clarity(stereo), 0.86);
}

TEST(it_does_not_matter_where_in_the_loop_the_gain_is) {
  Performance quiet_output = spoken(25);
  quiet_output.settings = "gain=-20";
  assert_above(clarity(quiet_output), 0.88);
}

TEST(it_survives_an_overloaded_loudspeaker) {
  Performance overloaded = spoken(3);
  overloaded.drive = 3;
  assert_above(clarity(overloaded), 0.87);
}

TEST(it_follows_a_moved_microphone) {
  Performance moved = spoken(0);
  moved.change.seconds = 4;
  moved.change.moves = true;
  assert_above(clarity(moved), 0.77);
}

TEST(it_follows_a_monitor_that_is_turned_up_or_down) {
  const double levels_db[][2] = {{NO_MONITOR, 0}, {-6, 3}, {0, -6}};
  FOR_EACH (level_db, levels_db) {
    in_case("from %g to %g dB", (*level_db)[0], (*level_db)[1]);
    Performance p = spoken((*level_db)[0]);
    p.change.seconds = 4;
    p.change.monitor_db = (*level_db)[1] - (*level_db)[0];
    assert_above(clarity(p), 0.78);
  }
}

TEST(a_howl_on_a_held_note_is_stopped) {
  const Performance drone = {held_note(196, QUICK), saw(196, SECONDS, QUICK), .monitor_db = 0};
  assert_below(howl_seconds(drone), 3);
}

TEST(with_no_monitor_speech_and_singing_are_left_alone) {
  assert_above(clarity(spoken(NO_MONITOR)), 0.97);
  // This tune is sung steadily, and mostly on notes of the chords.
  assert_above(clarity((Performance){looped(recording("mary.wav"), SECONDS), chords(130.8, RATE),
                                     .monitor_db = NO_MONITOR}),
               0.95);
}

TEST(a_note_held_in_unison_is_left_alone) {
  const Signal voices[] = {held_note(196, QUICK), at_level(held_note(196, QUICK), -12),
                           held_note(196, 8000), vowel(196, SECONDS, QUICK)};
  FOR_EACH (voice, voices) {
    in_case("voice %d", (int)(voice - voices));
    assert_below(
        harm_db((Performance){*voice, saw(196, SECONDS, voice->rate_hz), .monitor_db = NO_MONITOR},
                0),
        -30);
  }
}

TEST(nothing_is_learnt_while_the_output_holds_the_microphone) {
  const char* const settings[] = {ROBOT " mix=50", ROBOT " enabled=0", ROBOT " talk=1"};
  FOR_EACH (setting, settings) {
    in_case("%s", *setting);
    Performance p = spoken(NO_MONITOR);
    p.voice = part(p.voice, 0, 1.1);
    p.settings = *setting;
    p.change.seconds = 1;
    p.change.settings = "mix=100 enabled=1 talk=0";
    assert_same_samples(perform(p).out, alone(p));
  }
}

TEST(it_steps_aside_where_the_synth_follows_the_voices_pitch) {
  Performance p = spoken(NO_MONITOR);
  p.voice = part(p.voice, 0, 1);
  p.settings = "carrier=1 notes=2";
  assert_same_samples(perform(p).out, alone(p));
}

TEST(a_voice_that_is_its_own_carrier_stays_clear_with_a_monitor_that_would_howl) {
  const char* const settings[] = {SHIFTER, SHIFTER " timing=1", "carrier=3"};
  FOR_EACH (setting, settings) {
    in_case("%s", *setting);
    Performance p = spoken(-3);
    p.settings = *setting;
    assert_above(clarity(p), 0.84);
  }
  Performance stereo = spoken(-6);
  stereo.right_carrier = stereo.carrier;
  stereo.settings = SHIFTER;
  assert_above(clarity(stereo), 0.82);
  stereo.settings = SHIFTER " " OFF;
  assert_below(clarity(stereo), 0.6);
}

TEST(with_no_monitor_a_voice_that_is_its_own_carrier_is_neither_late_nor_harmed) {
  Performance p = spoken(NO_MONITOR);
  p.settings = "source=1";
  assert_above(clarity(p), 0.95);
  p.voice = at_level(held_note(392, QUICK), -11);
  assert_near(level_db(part(perform(p).out, SECONDS - 1, SECONDS)),
              level_db(part(alone(p), SECONDS - 1, SECONDS)), 0.2);
  p.voice = at_level(sine(3000, SECONDS, QUICK), -20);
  assert_below(harm_db(p, 1), -25);  // the rumble filter turns its phase a little
}

TEST(a_howl_through_a_voices_own_sound_is_stopped) {
  Performance p = {at_level(held_note(196, QUICK), -11), silence(SECONDS, QUICK),
                   .settings = "source=1"};
  for (int db = -3; db <= 6; db += 3) {
    p.monitor_db = db;
    assert_below(howl_seconds(p), 1);
  }
}

TEST(no_sample_depends_on_the_blocks) {
  const char* const settings[] = {"", SHIFTER};
  FOR_EACH (setting, settings) {
    Performance p = spoken(0);
    p.voice = part(p.voice, 0, 2);
    p.right_carrier = chords(147, QUICK);
    p.settings = *setting;
    const Signal wanted = perform(p).out;
    p.block = 7;
    assert_same_samples(perform(p).out, wanted);
  }
}

TEST(switching_it_does_not_click) {
  for (int i = 0; i < 4; ++i) {
    const int on = i % 2;
    const char* source = i < 2 ? "" : SHIFTER;
    in_case("to %d %s", on, source);
    const Signal voice = resonate(resonate(part(words(QUICK), 0, 2.2), 500, 100), 1100, 200);
    Performance p = {voice, scale(sine(700, 3, QUICK), 0.15), .monitor_db = i < 2 ? -12 : -30,
                     .settings = text_of("unvoiced=0 cancel_feedback=%d %s", !on, source)};
    p.change.seconds = 2;
    p.change.settings = text_of("cancel_feedback=%d", on);
    assert_below(click_db(part(perform(p).out, 1.9, 2.2)), -50);
  }
}

TEST(a_diverged_filter_resets_itself) {
  Performance unplugged = spoken(10);
  unplugged.change.seconds = 4;
  unplugged.change.monitor_db = NO_MONITOR;
  assert_above(clarity(unplugged), 0.95);
}

TEST(a_carrier_that_starts_as_faint_hiss_does_no_harm) {
  Performance p = spoken(NO_MONITOR);
  p.carrier = join(at_level(noise(1, 3, QUICK), -60), p.carrier);
  assert_above(clarity(p), 0.975);
}

TEST(a_burst_of_bad_samples_leaves_it_working) {
  Performance p = spoken(0);
  const float bad[] = {NAN, INFINITY, -1e30F};
  for (int i = 0; i < 300; ++i) p.voice.x[QUICK + i] = bad[i % 3];
  assert_above(clarity(p), 0.88);
  p.settings = SHIFTER;
  p.monitor_db = -6;
  assert_above(clarity(p), 0.84);
}

TEST(the_view_tells_how_much_is_cancelled) {
  assert_between(perform(spoken(3)).cancelled_db, 10, 20);
  assert_below(perform(spoken(NO_MONITOR)).cancelled_db, 1);
  const double steady_db = perform(spoken(3)).cancelled_db;
  for (int hops = 1; hops <= 4; ++hops) {
    Performance earlier = spoken(3);
    earlier.voice = part(earlier.voice, 0, SECONDS - 0.012 * hops);
    assert_near(perform(earlier).cancelled_db, steady_db, 0.5);
  }
  Performance switched_off = spoken(-12);
  switched_off.change.seconds = SECONDS - 1;
  switched_off.change.settings = OFF;
  assert_near(perform(switched_off).cancelled_db, 0, 0);
}
