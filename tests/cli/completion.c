// SPDX-License-Identifier: GPL-2.0-or-later
// Bash completion, called as the shell calls it.

#include "tests/support/check.h"
#include "tests/support/shell.h"

// Splits the line as Readline does, with "=" as a word, and prints the offers between spaces.
static const char PRESS_TAB[] =
    "source /usr/share/bash-completion/bash_completion\n"
    "source \"$MLSA_SOURCE/data/mlsa.bash\"\n"
    "compopt() { :; }\n"
    "COMP_LINE=$1 COMP_POINT=${#1}\n"
    "read -ra COMP_WORDS <<<\"${1//=/ = }\"\n"
    "[[ $1 == *' ' ]] && COMP_WORDS+=('')\n"
    "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
    "$(complete -p mlsa | cut -d ' ' -f 3) mlsa\n"
    "printf ' %s' \"${COMPREPLY[@]}\" ''\n";

static const char* offers(const char* line) {
  return succeed("bash .tab '%s'", line);
}

static void enter_folder_with_a_recording(void) {
  enter_empty_folder();
  write_file(".tab", PRESS_TAB, strlen(PRESS_TAB));
  write_file("take.wav", "", 0);
}

TEST(commands_and_their_own_options_are_completed) {
  enter_folder_with_a_recording();
  assert_string_equal(offers("mlsa p"), " ports presets plot ");
  assert_string_equal(offers("mlsa m"), " ");
  assert_string_equal(offers("mlsa render --si"), " --sidechain --sidechain-channel ");
  assert_string_equal(offers("mlsa filter --i"), " --inverse ");
  assert_string_equal(offers("mlsa plot --i"), " ");
  assert_string_equal(offers("mlsa ports --"), " --help --plugin ");
}

TEST(presets_and_controls_are_those_of_the_plugin_that_is_named) {
  enter_folder_with_a_recording();
  assert_string_equal(offers("mlsa render --plugin "),
                      " vocoder vocoder-stereo vocoder-synth voice voice-stereo ");
  assert_string_equal(offers("mlsa render --preset chord-d"), " chord-drone ");
  assert_string_equal(offers("mlsa render --plugin voice --preset chord-d"), " ");
  assert_string_equal(offers("mlsa render --plugin=voice --preset=octave-d"), " octave-down ");
  assert_string_equal(offers("mlsa render --set wh"), " whiten= ");
  assert_string_equal(offers("mlsa render --plugin voice --ramp pi"), " pitch= ");
}

TEST(a_choice_is_offered_by_a_name_that_needs_no_quotes_and_a_range_is_not) {
  enter_folder_with_a_recording();
  assert_string_equal(offers("mlsa render --plugin voice --set engine=N"), " Natural ");
  assert_string_equal(offers("mlsa render --set freeze="), " off on ");
  assert_contains(offers("mlsa render --set scale="), " Minor 4 5 Dorian ");
  assert_string_equal(offers("mlsa render --set mix="), " ");
}

TEST(files_are_offered_only_where_one_is_taken) {
  enter_folder_with_a_recording();
  assert_string_equal(offers("mlsa render ta"), " take.wav ");
  assert_string_equal(offers("mlsa render --sidechain ta"), " take.wav ");
  assert_string_equal(offers("mlsa render --float ta"), " take.wav ");
  assert_string_equal(offers("mlsa render --order ta"), " ");
  assert_string_equal(offers("mlsa render -m ta"), " ");
}
