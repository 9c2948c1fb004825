// SPDX-License-Identifier: GPL-2.0-or-later
// Linux's side of the tests under Wine. They run it in their folder, and pick a job by its name.

#include "tests/support/check.h"
#include "tests/support/instruments.h"
#include "tests/support/recordings.h"
#include "tests/support/shell.h"
#include "tests/windows/pieces.h"

static void save_raw(const char* name, Signal signal) {
  write_file(text_of("%s.f32", name), signal.x, (size_t)signal.count * sizeof(float));
}

TEST(play_pieces) {
  const Signal voice = join(speech(0, RATE), part(recording("mary.wav"), 0, 2));
  save_raw("voice", voice);
  save_raw("carrier", part(electric_piano_chords(), 0, (double)voice.count / RATE + 0.1));
  FOR_EACH (piece, PIECES) save_raw(piece->name, piece_play(piece, &CLAP_FORMAT));
}

// Opens the file "state", plays it into state.f32, and saves it in its place.
TEST(play_state) {
  size_t size = 0;
  const void* bytes = read_file("state", &size);
  PlayerState state = {.size = (int)size};
  memcpy(state.bytes, bytes, size);
  const Stage* stage = stage_open(&CLAP_FORMAT, "vocoder");
  assert_true(CLAP_FORMAT.load(stage->player, &state));
  const Signal carrier = load_raw("carrier.f32", RATE);
  save_raw("state", stage_play(stage, carrier, carrier, NULL, 0));
  assert_true(CLAP_FORMAT.save(stage->player, &state));
  write_file("state", state.bytes, (size_t)state.size);
}
