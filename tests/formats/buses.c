// SPDX-License-Identifier: GPL-2.0-or-later
// A VST3 host may ask for other buses than the plugin's own.

#include "tests/formats/stage.h"
#include "tests/support/check.h"

enum { COUNT = 8000 };

typedef struct {
  Signal left;
  Signal right;
} Sides;

static Signal first_of(Signal signal) {
  return part(signal, 0, (double)COUNT / RATE);
}

// `right` is the second channel of any input that has two.
static Sides play(const Stage* stage, Signal in, Signal sidechain, Signal right) {
  const Sides out = {scale(in, 0), scale(in, 0)};
  VST3_FORMAT.process(
      stage->player,
      &(PlayerBlock){in.x, sidechain.x, {out.left.x, out.right.x}, in.count, .right = right.x});
  return out;
}

static const Stage* arranged(const char* plugin, int input_count, const int* inputs, int outputs) {
  const Stage* stage = stage_open(&VST3_FORMAT, plugin);
  assert_true(vst3_arrange(stage->player, inputs, input_count, outputs));
  return stage;
}

static Signal mean_of(Signal a, Signal b) {
  return add(scale(a, 0.5F), scale(b, 0.5F));
}

TEST(a_mono_plugin_on_stereo_buses_hears_their_mean_and_plays_on_both_sides) {
  const Signal left = first_of(vowel(150, 1, RATE));
  const Signal right = first_of(vowel(200, 1, RATE));
  const Signal mean = mean_of(left, right);
  const Signal wanted = play(stage_open(&VST3_FORMAT, "voice"), mean, mean, mean).left;
  const Sides out = play(arranged("voice", 1, (int[]){2}, 2), left, left, right);
  assert_above(level_db(wanted), -40);
  assert_same_samples(out.left, wanted);
  assert_same_samples(out.right, wanted);
}

TEST(a_stereo_plugin_on_mono_buses_hears_the_input_on_both_sides_and_plays_their_mean) {
  const Signal in = first_of(saw(110, 1, RATE));
  const Signal voice = first_of(vowel(150, 1, RATE));
  const Sides wanted = play(stage_open(&VST3_FORMAT, "vocoder-stereo"), in, voice, in);
  const Sides wide = play(arranged("vocoder-stereo", 2, (int[]){1, 1}, 2), in, voice, voice);
  assert_same_samples(wide.right, wanted.right);
  const Sides out = play(arranged("vocoder-stereo", 2, (int[]){1, 1}, 1), in, voice, voice);
  assert_same_samples(out.left, mean_of(wanted.left, wanted.right));
}

TEST(a_stereo_sidechain_is_heard_as_its_mean) {
  const Signal in = first_of(saw(110, 1, RATE));
  const Signal left = first_of(vowel(150, 1, RATE));
  const Signal right = first_of(noise(1, 1, RATE));
  assert_same_samples(play(arranged("vocoder", 2, (int[]){1, 2}, 1), in, left, right).left,
                      play(stage_open(&VST3_FORMAT, "vocoder"), in, mean_of(left, right), in).left);
}

TEST(a_sidechain_that_is_empty_absent_or_inactive_is_silent) {
  const Signal in = first_of(saw(110, 1, RATE));
  const Signal voice = first_of(vowel(150, 1, RATE));
  const Signal wanted = play(stage_open(&VST3_FORMAT, "vocoder"), in, scale(voice, 0), in).left;
  const Stage* stages[] = {arranged("vocoder", 2, (int[]){1, 0}, 1),
                           arranged("vocoder", 1, (int[]){1}, 1),
                           stage_open(&VST3_FORMAT, "vocoder")};
  vst3_activate_input(stages[2]->player, 1, false);
  FOR_EACH (stage, stages) assert_same_samples(play(*stage, in, voice, voice).left, wanted);
}

TEST(surround_and_an_empty_main_bus_are_refused_and_change_nothing) {
  const Signal voice = first_of(vowel(150, 1, RATE));
  const Stage* stage = stage_open(&VST3_FORMAT, "voice");
  assert_false(vst3_arrange(stage->player, (int[]){2}, 1, 6));
  assert_false(vst3_arrange(stage->player, (int[]){0}, 1, 2));
  assert_false(vst3_arrange(stage->player, (int[]){2, 2}, 2, 2));
  const Signal other = scale(voice, 0);
  assert_same_samples(play(stage, voice, voice, other).left,
                      play(stage_open(&VST3_FORMAT, "voice"), voice, voice, other).left);
}

TEST(at_a_rate_that_is_not_supported_the_sides_stay_apart) {
  const Signal left = first_of(vowel(150, 1, RATE));
  const Signal right = first_of(noise(1, 1, RATE));
  const Stage* stage = arranged("voice", 1, (int[]){2}, 2);
  assert_true(VST3_FORMAT.activate(stage->player, 352800));
  const Sides out = play(stage, left, left, right);
  assert_same_samples(out.left, left);
  assert_same_samples(out.right, right);
}
